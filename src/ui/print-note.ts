import '../markdown/render/print.css';
import { renderParts } from '../markdown/render/render-parts';
import { fillPart } from './preview-parts';
import './rendered-note.css';

/** Opens the browser's print dialog on the rendered note, whether or not the preview is open. */
export async function printNote(text: string, { remoteImages = false } = {}): Promise<void> {
  if (!document.querySelector('.note-preview')) {
    const sheet = document.body.appendChild(document.createElement('div'));
    sheet.className = 'rendered-note printable print-only';
    addEventListener('afterprint', () => sheet.remove(), { once: true });
    fillPart(sheet, renderParts(text, true).join(''), { mayLoad: () => remoteImages });
    await Promise.allSettled(Array.from(sheet.querySelectorAll('img'), (image) => image.decode()));
  }
  print();
}
