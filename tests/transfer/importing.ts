// Runs the importers under Node, with just enough of a DOM for HTML.
import { File } from 'node:buffer';
import { JSDOM } from 'jsdom';
import { readImport } from '../../src/features/transfer/import/read-import';
import { sourceFile } from '../../src/features/transfer/files/source-file';
import { bytesOf, FILE_DATE } from './files';

export { FILE_DATE, zipOf } from './files';

const { DOMParser, document, Node, NodeFilter } = new JSDOM().window;
Object.assign(globalThis, { DOMParser, document, Node, NodeFilter });

export const pause = async () => {};

export function sourcesOf(files) {
  return Object.entries(files).map(([path, content]) =>
    sourceFile(new File([bytesOf(content)], 'file', { lastModified: FILE_DATE }), path),
  );
}

export const linesOf = (remarks) => remarks.map(({ name, reason }) => `${name}: ${reason}`);

/** Reads `{path: content}`. Remarks come as `name: reason`. */
export async function read(files) {
  const { notes, exported, skipped, notices } = await readImport(sourcesOf(files), { pause });
  const texts = notes.map(({ text }) => text);
  return { notes, texts, exported, skipped: linesOf(skipped), notices: linesOf(notices) };
}
