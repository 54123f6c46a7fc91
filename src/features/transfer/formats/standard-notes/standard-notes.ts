import { markdownLink, oneLine } from '../../../../notes/syntax/plain-text';
import type { Reading } from '../../files/file-set';
import { folderOf, nameOf, withoutExtension, type SourceFile } from '../../files/source-file';
import { ATTACHMENT } from '../../import/findings';
import { isYes, jsonFields, listOf, stringOf, type JsonFields } from '../../import/json-fields';
import { attempt } from '../../import/read-text';
import { attachmentMark } from '../../pictures/marks';
import { markdownNote } from '../markdown';
import { Backup, isOfType, type Item } from './backup';
import { bodyOf } from './editors';
import { element, escapeHtml } from './html';
import type { Surroundings } from './super';

const ENCRYPTED_BACKUP =
  'An encrypted backup of Standard Notes. In its Preferences, under Backups, choose Decrypted and download it again.';
const ENCRYPTED_ITEM = 'Standard Notes could not decrypt this item for the backup.';
const UPLOADED = 'Standard Notes leaves uploaded files out of its backups. Download it there.';
const PROTECTED = 'Standard Notes asked for a password to show this note. Flyleaf does not.';
/** Beside the backup, each item is there again: `Items/<type>/<title>-<start of its id>.txt`. */
const COPY = /-([\da-f]{8})\.txt$/i;

const isNote = isOfType('Note');
const isFile = isOfType('SN|File');
const addressOf = ({ uuid }: Item) => `standardnotes://note/${uuid}`;

export const namedAsBackup = ({ path }: SourceFile) =>
  /^Standard.Notes.*Backup.*\.txt$/i.test(nameOf(path));

/** Even in a code fence, under a comment or with a damaged byte, its keys must not become a note. */
export const startsAsBackup = (head: string) =>
  /^\s*((```|\/\/).*\s+)?\{\s*("version"\s*:\s*"00\d",\s*)?"items"\s*:/.test(head) &&
  /"content_type"\s*:\s*"(Note"|Tag"|SN\|)/.test(head);

export function isBackup({ items }: JsonFields, file: SourceFile): boolean {
  if (!Array.isArray(items)) return false;
  const isItem = (item: JsonFields) => 'uuid' in item && 'contenttype' in item;
  return namedAsBackup(file) || items.some((item) => isItem(jsonFields(item)));
}

function surroundings(name: string, backup: Backup, { findings }: Reading) {
  const mentioned = new Set<Item>();
  const around: Surroundings = {
    mention(uuid) {
      const item = backup.find(uuid);
      if (!item) return escapeHtml(attachmentMark('an item that is not in the backup'));
      mentioned.add(item);
      if (isFile(item)) return escapeHtml(attachmentMark(item.title));
      const words = escapeHtml(item.title || 'Untitled');
      return isNote(item) ? element('a', words, { href: addressOf(item) }) : words;
    },
    attachment(file) {
      findings.skip(`${name}: ${file}`, ATTACHMENT);
      return escapeHtml(attachmentMark(file));
    },
  };
  return { around, mentioned };
}

/** An item that has never synced is dated 1970. */
const firstDate = (...dates: unknown[]) =>
  dates.find((date) => date && !/^1970-/.test(String(date)));

function addNote(note: Item, name: string, backup: Backup, reading: Reading, copy?: SourceFile) {
  const { findings } = reading;
  const { content, appData, outer } = note;
  const text = stringOf(content.text);
  const { around, mentioned } = surroundings(name, backup, reading);
  const { body, pictures } = bodyOf(text, backup.editorOf(note), around);
  // The app shows these above the note.
  const linked = [...backup.namedBy(note), ...backup.naming(note).filter(isFile)]
    .filter((item) => !mentioned.has(item) && (isNote(item) || isFile(item)))
    .map((item) =>
      isFile(item)
        ? attachmentMark(item.title)
        : markdownLink(item.title || 'Untitled', addressOf(item)),
    );
  const is = (flag: string) => isYes(content[flag] ?? appData[flag]);
  if (is('protected')) findings.notice(name, PROTECTED);
  findings.add(name, {
    path: `standard-notes/${note.uuid}`,
    title: note.title,
    body: [body, ...new Set(linked)].filter(Boolean).join('\n\n'),
    tags: [...backup.tagsOf(note), ...(is('starred') ? ['starred'] : [])],
    identity: { body: text, tags: [] },
    former: copy && findings.addFormer(markdownNote(text, { ...reading, file: copy })),
    created: firstDate(outer.createdat, outer.createdattimestamp),
    // The server's own date changes with every upload, such as after a new password.
    modified: firstDate(appData.clientupdatedat, outer.updatedat, outer.updatedattimestamp),
    pinned: is('pinned'),
    archived: is('archived'),
    trashed: is('trashed'),
    addresses: [addressOf(note)],
    pictures,
  });
}

/** Why an item brings no note; undefined for a note, and for a tag that one has. */
function reasonToSkip(item: Item, backup: Backup): string | undefined {
  if (item.isEncrypted) return ENCRYPTED_ITEM;
  if (isYes(item.outer.deleted)) return 'Deleted for good in Standard Notes.';
  if (isNote(item) || backup.used.has(item)) return undefined;
  if (isFile(item)) return UPLOADED;
  if (isOfType('Tag')(item)) return 'A tag with no note in it.';
  if (!/^(S[NF]\||Extension)/.test(item.type)) return 'A kind of item that Flyleaf does not know.';
  return 'A key, setting or plug-in of Standard Notes, and not a note.';
}

/** Claims the copies of the backup's own items, and gives those of its notes by the ids' starts. */
function claimCopies({ items }: Backup, { file, files, findings }: Reading) {
  const folder = `${folderOf(file.label)}Items/`;
  const known = new Set(items.map(({ uuid }) => uuid.slice(0, 8)));
  const copies = new Map<string, SourceFile>();
  for (const copy of files.unclaimedUnder(folder)) {
    const start = COPY.exec(copy.path)?.[1] ?? '';
    if (known.has(start) && files.claim(copy)) copies.set(start, copy);
  }
  if (copies.size > 0)
    findings.skip(folder, 'Second copies of what Standard Notes’ backup file holds.');
  return copies;
}

export async function readBackup(json: JsonFields, reading: Reading): Promise<void> {
  const { file, findings } = reading;
  const backup = new Backup(listOf(json.items));
  const { items } = backup;
  if (items.length === 0) throw new Error('It holds no notes.');
  const isAnyRead = items.some(({ content }) => Object.keys(content).length > 0);
  if (!isAnyRead && items.some(({ isEncrypted }) => isEncrypted)) throw new Error(ENCRYPTED_BACKUP);

  const nameFor = ({ type, title }: Item, index: number) =>
    `${file.label}, item ${index + 1} (${[type, oneLine(title).slice(0, 60)].filter(Boolean).join(': ')})`;
  const copies = claimCopies(backup, reading);
  findings.expect({ notes: items.filter(isNote).length });
  for (const [index, item] of items.entries()) {
    if (!isNote(item) || reasonToSkip(item, backup)) continue;
    const [name, copy] = [nameFor(item, index), copies.get(item.uuid.slice(0, 8))];
    await attempt(findings, name, () => addNote(item, name, backup, reading, copy));
  }
  for (const [index, item] of items.entries()) {
    const reason = reasonToSkip(item, backup);
    if (reason) findings.skip(nameFor(item, index), reason);
  }
}

/** One Super note, as the app exports it by itself. */
export function readSuperFile(text: string, reading: Reading): void {
  const { file, findings } = reading;
  const { around } = surroundings(file.label, new Backup([]), reading);
  findings.add(file.label, {
    ...bodyOf(text, { names: 'super' }, around),
    path: `standard-notes/${file.path}`,
    title: withoutExtension(nameOf(file.path.replace(COPY, '.txt'))),
    identity: { body: text },
    former: findings.addFormer(markdownNote(text, reading)),
    modified: file.modified,
  });
}
