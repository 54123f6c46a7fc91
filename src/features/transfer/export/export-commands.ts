// For the new tab's commands. Each reports through a notice, and loads only what it needs.
import { saveFile } from '../../../browser/save-file';
import { pictureLinksIn } from '../../../notes/pictures/links';
import { titleOf, UNTITLED } from '../../../notes/syntax/title';
import { notify, report, withdraw } from '../../../state/notices';
import { withProgress } from '../../../state/progress';
import type { Store } from '../../../storage/db/store';
import { contentsInWords, missingInWords } from './export-words';
import type { Contents } from './export-zip';
import { fileNameOf } from './file-names';

async function loadHtml(store: Store) {
  const [render, { pictureSource }] = await Promise.all([
    import('../../../markdown/render/render'),
    import('../../../state/pictures'),
  ]);
  return { ...render, pictures: pictureSource(store) };
}

const loadZip = () => import(/* webpackChunkName: "export-zip" */ './export-all');

function saveNote(text: string, extension: string, content: string, type: string): void {
  saveFile(`${fileNameOf(titleOf(text))}.${extension}`, new Blob([content], { type }));
}

export async function exportMarkdown(text: string, store: Store): Promise<void> {
  // Without a picture there is no need of the database, which may be what has failed.
  if (pictureLinksIn(text).length === 0) return saveNote(text, 'md', text, 'text/markdown');
  try {
    const { pictures, missing } = await (await loadZip()).downloadNote(store, text);
    const form = pictures > 0 ? ' as a zip' : '';
    const message = [
      `Exported ${contentsInWords(1, pictures)}${form}.`,
      ...missingInWords(missing),
    ];
    notify({ message: message.join(' '), error: missing.length > 0 });
  } catch (error) {
    saveNote(text, 'md', text, 'text/markdown');
    report('The note was exported without its pictures')(error);
  }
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

function tellOf({ count, pictures, missing, gaps }: Contents): void {
  const lacks = [...gaps, ...missingInWords(missing)];
  const message = [`Exported ${contentsInWords(count, pictures)}.`, ...lacks].join(' ');
  notify({ message, error: lacks.length > 0 });
}

const reportFailure = report('The export failed, and your notes are unchanged');

/** As a zip like that of the whole notebook. */
export function exportSome(store: Store, ids: string[]): Promise<void> {
  return withProgress('Exporting', async (onProgress) =>
    (await loadZip()).downloadPart(store, { ids, onProgress }),
  ).then(tellOf, reportFailure);
}

export async function exportAll(store: Store): Promise<void> {
  const busy = { message: 'Exporting…', lasting: true };
  notify(busy);
  try {
    tellOf(await (await loadZip()).downloadNotebook(store));
  } catch (error) {
    reportFailure(error);
  } finally {
    withdraw(busy);
  }
}
