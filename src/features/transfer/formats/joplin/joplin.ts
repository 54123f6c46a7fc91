import { groupBy } from '../../../../base/group-by';
import { applyInOrder } from '../../../../notes/splice';
import { isLiteral } from '../../../../notes/syntax/blocks';
import { passagesOf } from '../../../../notes/syntax/passages';
import { escapeMarkdown, linkTarget, oneLine } from '../../../../notes/syntax/plain-text';
import { spansOf } from '../../../../notes/syntax/spans';
import { namedAsJoplinResource, namedAsPicture } from '../../files/file-kinds';
import type { FileSet, Reading } from '../../files/file-set';
import { folderOf, nameOf, type SourceFile } from '../../files/source-file';
import { editorHtmlBody } from '../../import/editor-html';
import { ATTACHMENT, type Findings } from '../../import/findings';
import { attempt } from '../../import/read-text';
import { embeddedPictures } from '../../pictures/embedded';
import { markdownNote } from '../markdown';
import { lineOf, nestedTag } from '../nested-tag';
import { TYPE, type JoplinItem } from './items';

const ADDRESS =
  /(?<=\]\(\s?<?|\]:\s{0,9}<?|(?:src|href)=["']?)(?::\/|joplin:\/\/(?:x-callback-url\/openNote\?id=)?)([\da-f]{32})/gi;
const PICTURE_TYPE = /^image\/(png|jpe?g|gif|webp|avif|svg)/i;
const HTML = '2';

const ENCRYPTED = 'Encrypted by Joplin. Open it there, and export as JEX.';
const NOT_NOTES = new Map([
  [TYPE.key, 'An encryption key of Joplin’s, and not a note.'],
  [TYPE.revision, 'An earlier version from Joplin’s history. Only the current one is imported.'],
]);

const isSet = (value: string | undefined) => !!value && value !== '0';
const isEncrypted = ({ properties }: JoplinItem) => isSet(properties.encryption_applied);
const nameFor = ({ file, title }: JoplinItem) =>
  title.trim() ? `${file.label} (${oneLine(title).slice(0, 60)})` : file.label;

/** The items of one export, which name each other by id. */
class Export {
  private readonly byId: Map<string | undefined, JoplinItem>;
  private readonly taggings: Map<string | undefined, JoplinItem[]>;
  /** The notebooks and tags that some note has brought along. */
  readonly used = new Set<JoplinItem>();

  constructor(
    items: JoplinItem[],
    /** By id. */
    readonly resources: Map<string, SourceFile>,
  ) {
    this.byId = new Map(items.map((item) => [item.id, item]));
    const taggings = items.filter(({ type }) => type === TYPE.noteTag);
    this.taggings = groupBy(taggings, ({ properties }) => properties.note_id);
  }

  private lineFrom(id: string | undefined): JoplinItem[] {
    const line = lineOf(this.byId.get(id), ({ properties }) => this.byId.get(properties.parent_id));
    for (const item of line) this.used.add(item);
    return line;
  }

  notebooksOf = (note: JoplinItem) => this.lineFrom(note.properties.parent_id);

  tagsOf(note: JoplinItem): JoplinItem[][] {
    return (this.taggings.get(note.id) ?? []).map((it) => this.lineFrom(it.properties.tag_id));
  }

  /** A resource becomes a path, as in any markdown. A note's address is what `addresses` lists. */
  addressOf(id: string): string {
    const file = this.resources.get(id);
    if (file) return file.path.split('/').slice(-2).join('/');
    const item = this.byId.get(id);
    if (item?.type !== TYPE.resource) return `joplin://${id}`;
    return `resources/${id}.${item.properties.file_extension || 'bin'}`;
  }
}

function withAddresses(markdown: string, all: Export): string {
  if (!/:\/|joplin:/.test(markdown)) return markdown;
  const splices = [...passagesOf(markdown)].flatMap((passage) => {
    const found = isLiteral(passage.block) ? [] : [...passage.text.matchAll(ADDRESS)];
    const code = found.length > 0 ? spansOf(passage).filter(({ kind }) => kind === 'code') : [];
    return found.flatMap(({ 0: whole, 1: id = '', index }) => {
      const at = passage.at + index;
      if (code.some(({ from, to }) => from <= at && at < to)) return [];
      return { at, remove: whole.length, insert: all.addressOf(id) };
    });
  });
  return applyInOrder(markdown, splices);
}

/** A to-do is a whole note with one box. Flyleaf has no reminders, so its time is kept as words. */
function taskLine({ title, properties }: JoplinItem): string {
  if (!isSet(properties.is_todo)) return '';
  const due = new Date(Number(properties.todo_due) || NaN).toJSON() as string | null;
  const words = escapeMarkdown(oneLine(title)) || 'To-do';
  const when = due ? `, due ${due.slice(0, 10)} ${due.slice(11, 16)} UTC` : '';
  return `- [${isSet(properties.todo_completed) ? 'x' : ' '}] ${words}${when}`;
}

function addNote(note: JoplinItem, all: Export, reading: Reading): void {
  const { id, title, properties, file } = note;
  const { findings } = reading;
  const isHtml = properties.markup_language === HTML;
  const html = isHtml ? note.body.replace(ADDRESS, (_, target) => all.addressOf(target)) : '';
  const { body, marks } = isHtml
    ? editorHtmlBody(html)
    : { body: withAddresses(note.body, all), marks: [] };
  const { source_url: source = '', is_conflict: isConflict } = properties;
  const sourceLine = /^https?:/i.test(source) && `Source: <${linkTarget(source)}>`;
  const notebooks = all.notebooksOf(note);
  const tags = [notebooks, ...all.tagsOf(note)].map((line) =>
    nestedTag(line.map((it) => it.title)),
  );
  findings.add(nameFor(note), {
    path: `joplin/${id}`,
    title,
    body: [taskLine(note), body, sourceLine].filter(Boolean).join('\n\n'),
    tags: [...tags, isSet(isConflict) ? 'conflict' : ''].filter(Boolean),
    identity: { body: note.body, tags: [] },
    former: findings.addFormer(markdownNote(note.text, reading)),
    // The others are sync's, which rewrites them.
    created: properties.user_created_time || properties.created_time,
    modified: properties.user_updated_time || properties.updated_time,
    trashed: [note, ...notebooks].some((item) => isSet(item.properties.deleted_time)),
    addresses: [`joplin://${id}`],
    pictures: { file, marks, attached: () => embeddedPictures(marks, () => html) },
  });
}

/** Why an item other than a note brought nothing; undefined if it did. */
function reasonToSkip(item: JoplinItem, all: Export): string | undefined {
  const { type, id, properties } = item;
  if (isEncrypted(item)) return ENCRYPTED;
  if (type === TYPE.note || type === TYPE.noteTag || all.used.has(item)) return undefined;
  if (type === TYPE.notebook || type === TYPE.tag) return 'A notebook or tag with no note in it.';
  if (type !== TYPE.resource) return NOT_NOTES.get(type) ?? 'Joplin’s own data, and not a note.';
  const file = all.resources.get(id);
  if (!file) return 'This attachment is not among the imported files.';
  return PICTURE_TYPE.test(properties.mime ?? '') || namedAsPicture(file) ? undefined : ATTACHMENT;
}

export async function readJoplin(found: JoplinItem[], files: FileSet, findings: Findings) {
  if (found.length === 0) return;
  const resources = groupBy(findings.pictureFiles.filter(namedAsJoplinResource), ({ label }) =>
    folderOf(folderOf(label).slice(0, -1)),
  );
  for (const [folder, items] of groupBy(found, ({ file }) => folderOf(file.label))) {
    const byId = resources
      .get(folder)
      ?.map((file) => [nameOf(file.path).slice(0, 32), file] as const);
    const all = new Export(items, new Map(byId));
    const notes = items.filter((item) => item.type === TYPE.note && !isEncrypted(item));
    findings.expect({ notes: notes.length });
    for (const note of notes) {
      const reading = { file: note.file, files, findings };
      await attempt(findings, nameFor(note), () => addNote(note, all, reading));
    }
    for (const item of items) {
      const reason = reasonToSkip(item, all);
      if (!reason) continue;
      findings.skip(nameFor(item), reason);
      const file = all.resources.get(item.id);
      if (file) findings.pictureCopies.push(file);
    }
  }
}
