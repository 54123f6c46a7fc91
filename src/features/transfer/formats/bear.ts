import { isCode } from '../../../notes/syntax/blocks';
import { passagesOf } from '../../../notes/syntax/passages';
import { spansOf } from '../../../notes/syntax/spans';
import { applyInOrder, type Splice } from '../../../notes/splice';
import { normalizeText } from '../../../notes/text';
import { ARCHIVED_TAG } from '../../../notes/transferred';
import { passOver, type Reading } from '../files/file-set';
import { bearIdentityBody } from '../identity/identity';
import { identityPath } from '../identity/zip-names';
import { isYes, jsonFields, stringOf, type JsonFields } from '../import/json-fields';
import { tagOf } from '../import/note-text';
import { attempt, readNoteBytes, textOf } from '../import/read-text';
import { folderOf } from '../files/source-file';
import { readMarkdown } from './markdown';

const BEAR = 'net.shinyfrog.bear';
const TEXT_NAMES = ['text.md', 'text.markdown', 'text.txt'];
/** Bear closes a tag that has spaces in it with a second `#`. */
const CLOSED_TAG = /(?<!\S)#([^\s#](?:[^#`\n]{0,100}[^\s#])?)#(?![\p{L}\p{N}#])/gu;
const LITERAL = new Set(['code', 'maths', 'comment', 'wiki']);

/** The `info.json` of a TextBundle, which Bear and other apps write. */
export function isBundleInfo(json: JsonFields, { file }: Reading): boolean {
  return BEAR in json || /\.textbundle\/info\.json$/i.test(file.path);
}

function withPlainTags(text: string): string {
  const splices: Splice[] = [];
  for (const passage of passagesOf(text)) {
    const closed = [...passage.text.matchAll(CLOSED_TAG)];
    if (closed.length === 0 || isCode(passage.block)) continue;
    const covered = spansOf(passage).filter(({ kind }) => LITERAL.has(kind));
    let next = 0;
    for (const { 0: whole, 1: label = '', index } of closed) {
      const at = passage.at + index;
      while ((covered[next]?.to ?? Infinity) <= at) next++;
      const tag = (covered[next]?.from ?? Infinity) > at && tagOf(label);
      if (tag) splices.push({ at, remove: whole.length, insert: `#${tag}` });
    }
  }
  return applyInOrder(text, splices);
}

export async function readBundle(json: JsonFields, reading: Reading): Promise<void> {
  const { files, findings } = reading;
  const folder = folderOf(reading.file.label);
  const file = TEXT_NAMES.map((name) => files.find(folder + name)).find(Boolean);
  if (!files.claim(file)) throw new Error('The text.md that belongs beside it is missing.');

  await attempt(findings, file.label, async () => {
    const text = textOf(await readNoteBytes(file, findings), file.label, findings);
    if (!(BEAR in json)) return readMarkdown(text, { ...reading, file });
    const info = jsonFields(json[BEAR]);
    if (!text.trim() && Object.keys(info).some((key) => key.startsWith('encrypt'))) {
      throw new Error('Locked in Bear. Unlock it there and export again.');
    }
    const id = stringOf(info.uniqueidentifier);
    // A note with no title starts with an empty heading.
    const body = normalizeText(text).replace(/^# *\n/, '');
    findings.add(file.label, {
      path: `bear/${id || identityPath(file)}`,
      body: withPlainTags(body),
      identity: { body: bearIdentityBody(body) },
      tags: isYes(info.archived) ? [ARCHIVED_TAG] : [],
      archived: isYes(info.archived),
      created: info.creationdate,
      modified: info.modificationdate,
      pinned: isYes(info.pinned),
      trashed: isYes(info.trashed),
      addresses: [`bear://x-callback-url/open-note?id=${id}`],
      pictures: { file },
    });
  });
  for (const name of ['tags.json', 'backup.json']) {
    passOver(reading, folderOf(folder.slice(0, -1)) + name, 'Bear’s own settings, not a note.');
  }
}
