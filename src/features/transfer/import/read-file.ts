// Recognises one file by its content, and hands it to its format.
import { causeOf } from '../../../base/errors';
import { decodeText } from '../files/encoding';
import { namedAsHtml, namedAsJson, namedAsText, namedAsXml, namedAsZip } from '../files/file-kinds';
import type { Reading } from '../files/file-set';
import { isBundleInfo, readBundle } from '../formats/bear';
import { ENEX, readEvernote } from '../formats/evernote';
import { isManifest, readFlyleafExport } from '../formats/flyleaf';
import { HTML_PAGE, readHtml } from '../formats/html';
import { isKeepNote, readKeepNote } from '../formats/keep';
import { readMarkdown } from '../formats/markdown';
import { notionPageOf, readNotionPage } from '../formats/notion';
import { isSimplenote, readSimplenote } from '../formats/simplenote';
import { readZenotes, zenotesIn } from '../formats/zenotes';
import { withoutInlineData } from './editor-html';
import { jsonFields } from './json-fields';
import { HTML_FILE_BYTES, NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { isBinary, textOf } from './read-text';
import { leastTextIn, readBytes } from '../files/source-file';
import { damagedZip } from '../files/zip-directory';
import { isZip } from '../files/zip-files';

const HEAD_BYTES = 16_384;
const JSON_START = /^\s*(['"]?\s*[[{]\s*[[\]{}"\\])/;
const KNOWN_KEY =
  /"(activeNotes|trashedNotes|COZY_NOTES|ZENOTES|body|flyleaf-export|isTrashed|textContent)\\?"/i;
const EMBEDS_PICTURES = /[(<"' ]data:image\//i;
const UNKNOWN_JSON = 'JSON, but not an export from an app that Flyleaf knows.';

function parseJson(text: string): unknown {
  // Copied from a browser's console, a dump comes inside quotes; from a chat, inside a fence.
  const json: unknown = JSON.parse(text.trim().replace(/^'(.*)'$|^```\w*(.*)```$/s, '$1$2'));
  return typeof json === 'string' ? JSON.parse(json) : json;
}

/** False where the text is not an export in JSON, and may be a note that only looks like one. */
async function readJson(text: string, reading: Reading): Promise<boolean> {
  const mustBeJson = namedAsJson(reading.file);
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (cause) {
    const isExport = !namedAsText(reading.file) && KNOWN_KEY.test(text.slice(0, HEAD_BYTES));
    if (!mustBeJson && !isExport) return false;
    throw new Error(`The JSON is damaged or incomplete: ${causeOf(cause)}`, { cause });
  }
  const fields = jsonFields(json);
  const zenotes = zenotesIn(json);
  if (isManifest(fields)) await readFlyleafExport(fields, reading);
  else if (isSimplenote(fields)) await readSimplenote(fields, reading);
  else if (isKeepNote(fields)) readKeepNote(fields, reading);
  else if (isBundleInfo(fields, reading)) await readBundle(fields, reading);
  else if (zenotes) await readZenotes(zenotes, reading);
  else if (mustBeJson) throw new Error(UNKNOWN_JSON);
  else return false;
  return true;
}

/** A large file is read on only if it may hold many notes, or pictures, which barely shrink. */
function refuseIfTooLarge(head: string, isHtml: boolean, { file }: Reading): void {
  const mayEmbed = isHtml || (namedAsText(file) && file.packedSize > file.size / 2);
  if (file.size <= (mayEmbed ? HTML_FILE_BYTES : NOTE_FILE_BYTES)) return;
  if (JSON_START.test(head) && KNOWN_KEY.test(head)) return;
  throw new Error(namedAsJson(file) ? UNKNOWN_JSON : NOTE_TOO_LARGE);
}

/** Throws the reason to skip the file. A zip under another name is the caller's to open. */
export async function readFile(reading: Reading): Promise<'zip' | void> {
  const { file, findings } = reading;
  const start = await readBytes(file, HEAD_BYTES);
  if (isZip(start)) return 'zip';
  const head = decodeText(start.subarray(0, HEAD_BYTES), file.size > HEAD_BYTES).text;
  if (isBinary(head)) throw namedAsZip(file) ? damagedZip() : new Error('Not a text file.');
  if (ENEX.test(head)) {
    findings.expect({ text: leastTextIn(file) });
    return readEvernote(reading);
  }
  const isHtml = namedAsHtml(file) || HTML_PAGE.test(head);
  refuseIfTooLarge(head, isHtml, reading);

  // HTML is not kept, so its pictures do not count.
  if (!isHtml) findings.spend('text', file.size);
  const bytes = start.length === file.size ? start : await readBytes(file);
  const text = textOf(bytes, file.label, findings);
  if (!text.trim()) throw new Error('Empty.');
  if (isHtml) findings.spend('text', withoutInlineData(text).length);
  if ((namedAsJson(file) || JSON_START.test(head)) && (await readJson(text, reading))) return;
  if (namedAsZip(file)) throw damagedZip();
  if (isHtml) readHtml(text, reading);
  else if (file.size > NOTE_FILE_BYTES && !EMBEDS_PICTURES.test(text))
    throw new Error(NOTE_TOO_LARGE);
  else if (namedAsXml(file)) throw new Error('Not an Evernote export: it has no <en-export>.');
  else if (notionPageOf(file.path)) readNotionPage(text, reading);
  else readMarkdown(text, reading);
}
