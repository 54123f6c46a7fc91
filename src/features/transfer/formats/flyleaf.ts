import { causeOf } from '../../../base/errors';
import { fileAt } from '../../../notes/pictures/file-name';
import { normalizeText } from '../../../notes/text';
import { decodeUtf8 } from '../files/encoding';
import {
  deletedNoteOf,
  hashText,
  liveNoteOf,
  MANIFEST_FORMAT,
  MANIFEST_VERSION,
  parseLiveEntry,
  parsePictureEntry,
  type LiveEntry,
} from '../export/export-manifest';
import { nameKey } from '../export/file-names';
import type { Reading } from '../files/file-set';
import { identityPath } from '../identity/zip-names';
import { listOf, nameInFile, type JsonFields } from '../import/json-fields';
import { attempt, readNoteBytes, textOf } from '../import/read-text';
import { extensionOf, folderOf, nameOf, type SourceFile } from '../files/source-file';
import { PictureFiles } from '../pictures/picture-files';
import { readMarkdown } from './markdown';

const MISSING = 'Missing from the export.';

export const isManifest = (json: JsonFields) => json.format === MANIFEST_FORMAT;

/** The notes of a manifest that no file has been matched to yet. */
class Unmatched {
  readonly entries = new Set<LiveEntry>();
  private readonly byName = new Map<string, LiveEntry>();
  private readonly byHash = new Map<string, LiveEntry>();

  add(entry: LiveEntry): void {
    this.entries.add(entry);
    this.byName.set(nameKey(entry.file), entry);
    this.byHash.set(entry.hash, entry);
  }

  named({ path }: SourceFile): LiveEntry | undefined {
    return this.byName.get(nameKey(nameOf(path)));
  }

  /** By its name or, if the file was renamed, by its text alone. */
  async match(file: SourceFile, text: string | undefined): Promise<LiveEntry | undefined> {
    if (text === undefined) return undefined;
    const hash = await hashText(text);
    const entry = this.named(file) ?? this.byHash.get(hash);
    return entry?.hash === hash && this.entries.has(entry) ? entry : undefined;
  }
}

async function readNoteFile(unmatched: Unmatched, reading: Reading): Promise<void> {
  const { file, findings } = reading;
  const named = unmatched.named(file);
  const bytes = await readNoteBytes(file, findings);
  let text = decodeUtf8(bytes) ?? '';
  let entry = await unmatched.match(file, decodeUtf8(bytes));
  if (!entry) {
    // Another encoding or other line ends do not make it another note.
    text = normalizeText(textOf(bytes, file.label, findings));
    entry = await unmatched.match(file, text);
  }
  const known = entry ?? named;
  if (!known) return readMarkdown(text, reading);
  unmatched.entries.delete(known);

  let change = 'It was edited after the export.';
  try {
    if (entry) return void findings.exported.push(liveNoteOf(entry, text));
  } catch (error) {
    change = causeOf(error);
  }
  findings.notice(file.label, `${change} Its text was imported as a new note.`);
  findings.add(file.label, {
    path: identityPath(file),
    body: text,
    modified: file.modified,
    pictures: { file },
  });
}

/** A picture's file is known by its name, even if the manifest's entry for it is damaged. */
async function findPictures(json: JsonFields, { file: manifest, findings }: Reading) {
  const folder = folderOf(manifest.label);
  const pictures = new PictureFiles(findings.pictureFiles);
  const namesOf = new Map<SourceFile, string[]>();
  for (const [index, item] of listOf(json.pictures).entries()) {
    await attempt(findings, `${manifest.label}, picture ${index + 1}`, () => {
      const { file, names, copies } = parsePictureEntry(item);
      findings.pictureCopies.push(...copies.flatMap((copy) => pictures.at(folder + copy) ?? []));
      const source = pictures.find(file, manifest);
      if (source) namesOf.set(source, names);
      else findings.skip(folder + file + (names[0] ? ` (${names[0]})` : ''), MISSING);
    });
  }
  for (const source of findings.pictureFiles) {
    const isInFolder = source.label.startsWith(folder) && fileAt(source.label.slice(folder.length));
    if (!isInFolder && !namesOf.has(source)) continue;
    const names = namesOf.get(source) ?? [];
    findings.restoredPictures.push({ source, file: nameOf(source.path), names });
  }
  for (const description of listOf(json.missing)) {
    findings.skip(
      String(description),
      'The device that made the export did not have this picture.',
    );
  }
}

export async function readFlyleafExport(json: JsonFields, reading: Reading): Promise<void> {
  const { file, files, findings } = reading;
  const folder = folderOf(file.label);
  const noteFiles = files.unclaimedIn(folder).filter(({ path }) => extensionOf(path) === 'md');
  if (Number(json.version) > MANIFEST_VERSION) {
    // As plain notes, they would be doubled when the real ones arrive by sync.
    const reason = 'Exported by a newer Flyleaf. Update this one, then import it again.';
    for (const note of noteFiles) if (files.claim(note)) findings.skip(note.label, reason);
    throw new Error(reason);
  }

  const unmatched = new Unmatched();
  for (const [index, entry] of listOf(json.notes).entries()) {
    const name = nameInFile(file.label, index, '');
    await attempt(findings, name, () => unmatched.add(parseLiveEntry(entry)));
  }
  // Files that still have their names go first, so that a copy cannot take the original's place.
  noteFiles.sort((a, b) => Number(!unmatched.named(a)) - Number(!unmatched.named(b)));
  const before = findings.exported.length;
  for (const note of noteFiles) {
    files.claim(note);
    await attempt(findings, note.label, () => readNoteFile(unmatched, { ...reading, file: note }));
  }
  findings.spend('notes', findings.exported.length - before);
  for (const { file: name } of unmatched.entries) {
    if (!files.find(folder + name)) findings.skip(folder + name, MISSING);
  }
  await findPictures(json, reading);
  for (const [index, entry] of listOf(json.deleted).entries()) {
    const name = `${file.label}, deleted note ${index + 1}`;
    await attempt(findings, name, () => findings.exported.push(deletedNoteOf(entry)));
  }
}
