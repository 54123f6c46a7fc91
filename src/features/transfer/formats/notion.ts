import { passOver, type Reading } from '../files/file-set';
import { takeDate, type WrittenDate } from '../import/date-order';
import type { SourceNote } from '../import/findings';
import { folderOf, nameOf, withoutExtension } from '../files/source-file';
import { markdownNote, splitTags } from './markdown';

const PAGE = /^(.*?) ?(?<![\da-f])([\da-f]{32})$/i;

/** Notion names a page's file `<Title> <32 hex digits>`. */
export function notionPageOf(path: string): { title: string; address: string } | undefined {
  const [, title, id] = PAGE.exec(withoutExtension(nameOf(path))) ?? [];
  return title && id ? { title, address: `notion/${id.toLowerCase()}` } : undefined;
}

const ON_THE_WEB =
  /^(?:https?|notion):\/\/(?:[\w-]+\.)*notion\.(?:so|site|com)\/([^?#]*)(?:[^#]*?[?&]p=([\da-f]{32}))?/i;

/** The address of the page that one of Notion's URLs opens. `?p=` opens a row over its database. */
export function notionPageAt(url: string): string | undefined {
  const [, path = '', row] = ON_THE_WEB.exec(url) ?? [];
  const id = row ?? /([\da-f]{32})\/?$/i.exec(path.replaceAll('-', ''))?.[1];
  return id && `notion/${id.toLowerCase()}`;
}

/** The folders around a page change with each export; its id does not. */
export function asNotionPage(draft: SourceNote, reading: Reading): SourceNote {
  const page = notionPageOf(reading.file.path);
  if (!page) return draft;
  const index = `${folderOf(reading.file.label)}index.html`;
  passOver(reading, index, 'Notion’s index of the export.');
  const place = draft.place?.with(-1, page.title);
  return { ...draft, path: page.address, addresses: [page.address], place };
}

export function readNotionPage(text: string, reading: Reading): void {
  const { file, findings } = reading;
  const draft = markdownNote(text, reading, (path) => notionPageOf(path)?.title ?? '');
  // A row of a database lists its properties under its heading. They stay in the text.
  const properties = /^\n*# .*\n\n((?:[^\n:]+: .*(?:\n|$))+)/.exec(draft.body.slice(0, 8192))?.[1];
  const property = (name: string) =>
    new RegExp(`^(?:${name}): (.*)`, 'im').exec(properties ?? '')?.[1];
  const dateIn = (field: WrittenDate['field'], name: string) =>
    takeDate({ field, written: property(name) }, draft, file.label, findings);
  const tags = splitTags(property('tags') ?? '');
  if (!draft.tags) [draft.tags, draft.identity] = [tags, { ...draft.identity, tags }];
  draft.created ??= dateIn('created', 'created|created time');
  draft.modified = dateIn('modified', 'updated|last edited|last edited time') ?? draft.modified;
  findings.add(file.label, asNotionPage(draft, reading));
}
