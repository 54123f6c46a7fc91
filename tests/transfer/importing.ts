// Runs the importers under Node, with just enough of a DOM for HTML.
import { File } from 'node:buffer';
import { strToU8, zipSync } from 'fflate';
import { JSDOM } from 'jsdom';
import { readImport } from '../../src/transfer/read-import';
import { sourceFile } from '../../src/transfer/source-file';

const { DOMParser, document, Node, NodeFilter } = new JSDOM().window;
Object.assign(globalThis, { DOMParser, document, Node, NodeFilter });

export const FILE_DATE = Date.UTC(2024, 5, 1, 12);
export const pause = async () => {};

/** Text, bytes, or anything else as JSON. */
export function bytesOf(content) {
  if (ArrayBuffer.isView(content)) return content;
  return strToU8(typeof content === 'string' ? content : JSON.stringify(content));
}

export function zipOf(files, options = {}) {
  const entries = Object.entries(files).map(([path, content]) => [path, bytesOf(content)]);
  return zipSync(Object.fromEntries(entries), { mtime: FILE_DATE, ...options });
}

export function sourcesOf(files) {
  return Object.entries(files).map(([path, content]) =>
    sourceFile(new File([bytesOf(content)], 'file', { lastModified: FILE_DATE }), path),
  );
}

/** Imports `{path: content}`. Remarks come as `name: reason`. */
export async function read(files) {
  const { notes, exported, skipped, notices } = await readImport(sourcesOf(files), { pause });
  const lines = (remarks) => remarks.map(({ name, reason }) => `${name}: ${reason}`);
  const texts = notes.map(({ text }) => text);
  return { notes, texts, exported, skipped: lines(skipped), notices: lines(notices) };
}
