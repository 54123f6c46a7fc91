import '../markdown/render/print.css';
import { renderParts } from '../markdown/render/render-parts';
import type { PictureSource } from '../notes/pictures/source';
import { fillPart, openPreview } from './preview-parts';
import { PreviewPictures } from './preview-pictures';
import './rendered-note.css';

let removeSheet: (() => void) | undefined;

async function laySheet(text: string, source: PictureSource, remoteImages: boolean) {
  const sheet = document.createElement('div');
  sheet.className = 'rendered-note printable print-only';
  const parts = await renderParts(text, true);
  const pictures = new PreviewPictures(sheet, source);
  await pictures.measure(parts);
  fillPart(sheet, parts.join(''), { mayLoad: () => remoteImages, pictures });
  for (const callout of sheet.querySelectorAll('details.callout')) callout.setAttribute('open', '');
  await pictures.settled();
  // Ctrl+P may be pressed again while the pictures load, and the note must not print twice over.
  removeSheet?.();
  document.body.append(sheet);
  removeSheet = () => {
    sheet.remove();
    pictures.stop();
  };
  addEventListener('afterprint', removeSheet, { once: true });
}

/** Opens the browser's print dialog on the rendered note, whether or not the preview is open. */
export async function printNote(
  text: string,
  pictures: PictureSource,
  { remoteImages = false } = {},
): Promise<void> {
  await (openPreview.settled?.() ?? laySheet(text, pictures, remoteImages));
  print();
}
