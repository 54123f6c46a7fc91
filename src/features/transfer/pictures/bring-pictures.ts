// Stores one note's pictures, and works out the edit that links them.
import { bytesOfDataUrl, isDataUrl, typeOfDataUrl } from '../../../markdown/from-html/data-url';
import { addressOf, fileAt, hasPictureExtension } from '../../../notes/pictures/file-name';
import { pictureLink } from '../../../notes/pictures/links';
import { applyInOrder, type Splice } from '../../../notes/splice';
import { titleOf } from '../../../notes/syntax/title';
import { exceedsNoteLimit } from '../../../notes/text';
import type { ImportedNote } from '../../../notes/transferred';
import { decoded } from '../files/paths';
import { nameOf } from '../files/source-file';
import type { Findings, FoundNote } from '../import/findings';
import { NOTE_TOO_LARGE } from '../import/limits';
import { attachmentMark, findMarks } from './marks';
import type { Picture } from './note-pictures';
import { NOT_AMONG_FILES, pictureIn } from './picture-files';
import type { PictureKeeper } from './picture-keeper';
import { referencesIn, withoutDefinitions, type Reference } from './references';

const NO_PLACE =
  'Its place in the note was edited away since the last import, so it was not added.';

/** How many of a note's pictures may stand before the end of its title. */
const NEAR_TOP = 20;

interface Kept {
  file: string;
  name: string;
}

interface KeptPictures {
  /** By address. */
  linked: Map<string, Kept>;
  attached: (Kept & { keys: string[] })[];
}

const nameOfData = (url: string) => typeOfDataUrl(url) || 'image';

async function keepLinked(note: FoundNote, keeper: PictureKeeper, findings: Findings) {
  const from = note.pictures?.file;
  async function pictureAt({ address, byName }: Reference): Promise<Picture | undefined> {
    if (isDataUrl(address))
      return { name: nameOfData(address), read: () => bytesOfDataUrl(address) };
    const source = from && keeper.files.find(address, from, byName);
    if (source) return pictureIn(source);
    // A file of another kind has been named already, as an attachment.
    if (!hasPictureExtension(address)) return undefined;
    const ownTarget = byName ? address : fileAt(address);
    if (!ownTarget || !(await keeper.isHere(ownTarget))) {
      findings.skip(`${note.name}: ${nameOf(decoded(address))}`, NOT_AMONG_FILES);
    }
    return undefined;
  }

  const linked = new Map<string, Kept>();
  const references = new Map(referencesIn(note.text).map((it) => [it.address, it]));
  for (const [address, reference] of references) {
    const picture = await pictureAt(reference);
    const file = picture && (await keeper.keep(picture, note.name));
    if (file) linked.set(address, { file, name: picture.name });
  }
  return linked;
}

async function keepAttached(note: FoundNote, keeper: PictureKeeper) {
  const attached: KeptPictures['attached'] = [];
  for await (const picture of note.pictures?.attached?.(keeper.files) ?? []) {
    const file = await keeper.keep(picture, note.name);
    if (file) attached.push({ file, name: picture.name, keys: picture.keys });
  }
  return attached;
}

const replacing = (text: string, { from, to }: { from: number; to: number }, insert: string) =>
  text.slice(from, to) === insert ? [] : [{ at: from, remove: to - from, insert }];

/** A media type names no picture, and would read as a title. */
const wordsOf = (name: string) => (name.startsWith('image/') ? 'image' : name);

function linkEdits(text: string, linked: KeptPictures['linked']): Splice[] {
  const title = titleOf(text);
  const rewritten = new Map<string, string>();
  const splices = referencesIn(text).flatMap((reference, index) => {
    const kept = linked.get(reference.address);
    if (!kept) return [];
    rewritten.set(reference.address, addressOf(kept.file));
    const named = replacing(text, reference, reference.rewrite(kept.file, wordsOf(kept.name)));
    // A banner above the heading must not lend the note its name: links go by the title.
    const retitles = title && index < NEAR_TOP && titleOf(applyInOrder(text, named)) !== title;
    return retitles ? replacing(text, reference, reference.rewrite(kept.file, '')) : named;
  });
  return [...splices, ...withoutDefinitions(text, rewritten)];
}

function markEdits(text: string, note: FoundNote, attached: KeptPictures['attached']): Splice[] {
  const marks = note.pictures?.marks ?? [];
  const absent = attached.filter(({ file }) => !text.includes(addressOf(file)));
  const linkOf = ({ file, name }: Kept) => pictureLink(file, wordsOf(name));
  const byKey = new Map(absent.flatMap((kept) => kept.keys.map((key) => [key, kept] as const)));
  const splices = [...findMarks(marks, note.text, text)].flatMap(([{ key }, place]) => {
    const kept = byKey.get(key);
    return kept ? replacing(text, place, linkOf(kept)) : [];
  });

  // A note that has been edited and has no mark left may have had these, and lost them on purpose.
  const isFirstTime = splices.length > 0 || text === note.text || text === note.identity;
  const inSource = new Set(
    [...findMarks(marks, note.text, note.text).keys()].map(({ key }) => key),
  );
  const loose = absent.filter(({ keys }) => isFirstTime && !keys.some((key) => inSource.has(key)));
  const ending = [...new Set(loose.map((kept) => `\n\n${linkOf(kept)}`))].join('');
  return ending ? [...splices, { at: text.length, remove: 0, insert: ending }] : splices;
}

/** An image's words may hold another image, or a mark. The outer one wins. */
function inOrder(splices: Splice[]): Splice[] {
  let end = 0;
  return splices
    .sort((a, b) => a.at - b.at)
    .filter(({ at, remove }) => at >= end && (end = at + remove) >= 0);
}

/** What is left of embedded data, once the pictures are out, would not fit in a note. */
function withMarksForData(text: string): string {
  const refused = referencesIn(text).filter(({ address }) => isDataUrl(address));
  const splices = refused.flatMap((it) =>
    replacing(text, it, attachmentMark(nameOfData(it.address))),
  );
  const addresses = new Map(refused.map(({ address }) => [address, '<>']));
  return applyInOrder(text, inOrder([...splices, ...withoutDefinitions(text, addresses)]));
}

/** The note as storage takes it; nothing if it had to be skipped. */
export async function bringPictures(
  note: FoundNote,
  keeper: PictureKeeper,
  findings: Findings,
): Promise<ImportedNote | undefined> {
  const linked = await keepLinked(note, keeper, findings);
  const attached = await keepAttached(note, keeper);
  const editsOf = (text: string) =>
    inOrder([...linkEdits(text, linked), ...markEdits(text, note, attached)]);

  let { text } = note;
  if (exceedsNoteLimit(text)) text = applyInOrder(text, editsOf(text));
  if (exceedsNoteLimit(text)) text = withMarksForData(text);
  if (exceedsNoteLimit(text)) return void findings.skip(note.name, NOTE_TOO_LARGE);
  if (linked.size + attached.length === 0) return { ...note, text };

  function linkPictures(current: string): Splice[] {
    const splices = editsOf(current);
    const result = applyInOrder(current, splices);
    if (result.length > current.length && exceedsNoteLimit(result)) {
      findings.skip(`${note.name}: its pictures`, NOTE_TOO_LARGE);
      return [];
    }
    const names = new Map([...linked.values(), ...attached].map(({ file, name }) => [file, name]));
    for (const [file, name] of names) {
      if (!result.includes(file)) findings.skip(`${note.name}: ${name}`, NO_PLACE);
    }
    return splices;
  }
  return { ...note, text, linkPictures };
}
