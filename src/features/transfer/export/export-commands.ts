// For the new tab's commands. Each reports through a notice, and loads only what it needs.
import { saveFile } from '../../../browser/save-file';
import { counted } from '../../../base/counted';
import { titleOf, UNTITLED } from '../../../notes/syntax/title';
import { notify, report, withdraw } from '../../../state/notices';
import type { Store } from '../../../storage/db/store';
import { fileNameOf } from './file-names';

async function loadHtml(store: Store) {
  const [render, { pictureSource }] = await Promise.all([
    import('../../../markdown/render/render'),
    import('../../../state/pictures'),
  ]);
  return { ...render, pictures: pictureSource(store) };
}

function saveNote(text: string, extension: string, content: string, type: string): void {
  saveFile(`${fileNameOf(titleOf(text))}.${extension}`, new Blob([content], { type }));
}

export function exportMarkdown(text: string): void {
  saveNote(text, 'md', text, 'text/markdown');
}

export function exportHtml(text: string, store: Store): Promise<void> {
  return loadHtml(store)
    .then(({ renderDocument, pictures }) =>
      renderDocument(titleOf(text) || UNTITLED, text, pictures),
    )
    .then((page) => saveNote(text, 'html', page, 'text/html'))
    .catch(report('The note was not exported'));
}

/** A plain field is given the markdown, and a mail or a document the formatted text. */
export async function copyNote(text: string, store: Store): Promise<void> {
  try {
    const html = loadHtml(store)
      .then(({ renderMarkdown, pictures }) => renderMarkdown(text, pictures))
      .then((note) => new Blob([note], { type: 'text/html' }));
    const plain = new Blob([text], { type: 'text/plain' });
    await navigator.clipboard.write([
      new ClipboardItem({ 'text/plain': plain, 'text/html': html }),
    ]);
    notify({ message: 'Note copied.' });
  } catch (error) {
    report('The note was not copied')(error);
  }
}

export async function exportAll(store: Store): Promise<void> {
  const busy = { message: 'Exporting…', lasting: true };
  notify(busy);
  try {
    const { downloadNotebook } = await import(/* webpackChunkName: "export-zip" */ './export-all');
    const { count, gaps } = await downloadNotebook(store);
    const message = [`Exported ${counted(count, 'note')}.`, ...gaps].join(' ');
    notify({ message, error: gaps.length > 0 });
  } catch (error) {
    report('The export failed, and your notes are unchanged')(error);
  } finally {
    withdraw(busy);
  }
}
