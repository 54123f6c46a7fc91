// Recognises one file by its content, and hands it to its format.
import { causeOf } from '../../../base/errors';
import { titleOf } from '../../../notes/syntax/title';
import { fileNameOf } from '../export/file-names';
import { decodeText } from '../files/encoding';
import {
  namedAsArchive,
  namedAsHtml,
  namedAsJson,
  namedAsText,
  namedAsXml,
  namedAsZip,
} from '../files/file-kinds';
import type { Reading } from '../files/file-set';
import { isBundleInfo, readBundle } from '../formats/bear';
import { ENEX, readEvernote } from '../formats/evernote';
import { isKeepLabelList } from '../formats/export-index';
import { isManifest, readFlyleafExport } from '../formats/flyleaf';
import { HTML_PAGE, readHtml } from '../formats/html';
import { joplinItemOf, type JoplinItem } from '../formats/joplin/items';
import { isKeepNote, readKeepNote } from '../formats/keep';
import { markdownNote, readMarkdown } from '../formats/markdown';
import { notionPageOf, readNotionPage } from '../formats/notion';
import { isSimplenote, readSimplenote } from '../formats/simplenote';
import {
  isBackup,
  readBackup,
  readSuperFile,
  startsAsBackup,
} from '../formats/standard-notes/standard-notes';
import { isSuperNote } from '../formats/standard-notes/super';
import { readZenotes, zenotesIn } from '../formats/zenotes';
import { NOT_TEXT, reasonToRefuse, unknownJson, unknownXml } from './app-data';
import { withoutInlineData } from './editor-html';
import { jsonFields } from './json-fields';
import { HTML_FILE_BYTES, NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { isBinary, textOf } from './read-text';
import { leastTextIn, nameOf, readBytes, type SourceFile } from '../files/source-file';
import { damagedArchive, isGzip, isTar } from '../files/tar-files';
import { damagedZip } from '../files/zip-directory';
import { isZip } from '../files/zip-files';

const HEAD_BYTES = 16_384;
const JSON_START = /^\s*(['"]?\s*[[{]\s*[[\]{}"\\])/;
const KNOWN_KEY =
  /"(activeNotes|trashedNotes|COZY_NOTES|ZENOTES|body|flyleaf-export|isTrashed|textContent|content_type)\\?"/i;
const EMBEDS_PICTURES = /[(<"' ]data:image\//i;

export const isArchive = (head: Uint8Array, { path }: SourceFile): boolean =>
  isZip(head) || isGzip(head) || isTar(head, path);

const damaged = (archive: SourceFile) => (namedAsZip(archive) ? damagedZip() : damagedArchive());

/** Flyleaf exports a single note with no manifest, but names the file after its text. */
function isNoteOfOurs(head: string, { path }: SourceFile): boolean {
  const name = nameOf(path).replace(/ ?\(\d+\)(?=\.md$)/, '');
  return name.endsWith('.md') && name === `${fileNameOf(titleOf(head))}.md`;
}

function parseJson(text: string): unknown {
  // Copied from a browser's console, a dump comes inside quotes; from a chat, inside a fence.
  const json: unknown = JSON.parse(text.trim().replace(/^'(.*)'$|^```\w*(.*)```$/s, '$1$2'));
  return typeof json === 'string' ? JSON.parse(json) : json;
}

/** False where the text is not an export in JSON, and may be a note that only looks like one. */
async function readJson(text: string, reading: Reading): Promise<boolean> {
  const { file } = reading;
  const mustBeJson = namedAsJson(file);
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (cause) {
    const head = text.slice(0, HEAD_BYTES);
    const isExport = startsAsBackup(head) || (!namedAsText(file) && KNOWN_KEY.test(head));
    if (!mustBeJson && !isExport) return false;
    throw new Error(`The JSON is damaged or incomplete: ${causeOf(cause)}`, { cause });
  }
  const fields = jsonFields(json);
  const zenotes = zenotesIn(json);
  if (isManifest(fields)) await readFlyleafExport(fields, reading);
  else if (isSimplenote(fields)) await readSimplenote(fields, reading);
  else if (isKeepNote(fields)) readKeepNote(fields, reading);
  else if (isBundleInfo(fields, reading)) await readBundle(fields, reading);
  else if (isBackup(fields, file)) await readBackup(fields, reading);
  else if (isSuperNote(fields)) readSuperFile(text, reading);
  else if (zenotes) await readZenotes(zenotes, reading);
  else if (mustBeJson) throw new Error(unknownJson(text));
  else return false;
  return true;
}

/** A large file is read on only if it may hold many notes, or pictures, which barely shrink. */
function refuseIfTooLarge(head: string, isHtml: boolean, { file }: Reading): void {
  const mayEmbed = isHtml || (namedAsText(file) && file.packedSize > file.size / 2);
  if (file.size <= (mayEmbed ? HTML_FILE_BYTES : NOTE_FILE_BYTES)) return;
  if (JSON_START.test(head) && KNOWN_KEY.test(head)) return;
  throw new Error(namedAsJson(file) ? unknownJson(head) : NOTE_TOO_LARGE);
}

function refuseIfData(text: string, isHtml: boolean, reading: Reading): void {
  if (isKeepLabelList(reading)) throw new Error('Keep’s list of labels. Each note brings its own.');
  const reason = reasonToRefuse(text, reading.file);
  if (!reason) return;
  if (!isHtml) reading.findings.addFormer(markdownNote(text, reading));
  throw new Error(reason);
}

/**
 * Throws the reason to skip the file. Two things are left to the caller: an archive under another
 * name, and an item of Joplin's, which makes sense only with the others.
 */
export async function readFile(reading: Reading): Promise<'archive' | JoplinItem | void> {
  const { file, findings } = reading;
  const start = await readBytes(file, HEAD_BYTES);
  if (isArchive(start, file)) return 'archive';
  const head = decodeText(start.subarray(0, HEAD_BYTES), file.size > HEAD_BYTES).text;
  if (isBinary(head)) throw namedAsArchive(file) ? damaged(file) : new Error(NOT_TEXT);
  const isOurs = isNoteOfOurs(head, file);
  if (!isOurs && ENEX.test(head)) {
    findings.expect({ text: leastTextIn(file) });
    return readEvernote(reading);
  }
  const isHtml = !isOurs && (namedAsHtml(file) || HTML_PAGE.test(head));
  refuseIfTooLarge(head, isHtml, reading);

  // HTML is not kept, so its pictures do not count.
  if (!isHtml) findings.spend('text', file.size);
  const bytes = start.length === file.size ? start : await readBytes(file);
  const text = textOf(bytes, file.label, findings);
  if (!text.trim()) throw new Error('Empty.');
  if (isHtml) findings.spend('text', withoutInlineData(text).length);
  if (!isOurs) {
    const item = joplinItemOf(text, file);
    if (item) return item;
    const mayBeJson = namedAsJson(file) || JSON_START.test(head) || startsAsBackup(head);
    if (mayBeJson && (await readJson(text, reading))) return;
    if (namedAsArchive(file)) throw damaged(file);
    refuseIfData(text, isHtml, reading);
  }
  if (isHtml) readHtml(text, reading);
  else if (file.size > NOTE_FILE_BYTES && !EMBEDS_PICTURES.test(text))
    throw new Error(NOTE_TOO_LARGE);
  else if (namedAsXml(file)) throw new Error(unknownXml(text));
  else if (notionPageOf(file.path)) readNotionPage(text, reading);
  else readMarkdown(text, reading);
}
