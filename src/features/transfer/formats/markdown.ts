import { normalizeText } from '../../../notes/text';
import { plainLine, titleOf } from '../../../notes/syntax/title';
import { fileNameOf, nameKey } from '../export/file-names';
import type { Reading } from '../files/file-set';
import { markdownIdentityTitle } from '../identity/identity';
import { identityPath } from '../identity/zip-names';
import { takeDate } from '../import/date-order';
import type { SourceNote } from '../import/findings';
import { isYes } from '../import/json-fields';
import { opensWithTitle } from '../import/note-text';
import { withoutExtension } from '../files/source-file';
import { itemsOf, splitFrontMatter, valueOf, type Property } from './front-matter';

type Field = 'title' | 'tags' | 'created' | 'modified' | 'pinned';

const FIELDS: [RegExp, Field][] = [
  [/^title$/, 'title'],
  [/^tags?$/, 'tags'],
  [/^(created(at|on|time|date)?|datecreated|creationdate)$/, 'created'],
  [/^((last)?(updated|modified)(at|on|time|date)?|date(updated|modified))$/, 'modified'],
  [/^pinned$/, 'pinned'],
];

export function splitTags(written: string | string[]): string[] {
  const tags = Array.isArray(written) ? written : written.split(/[,;]|\s(?=#)/);
  return tags.filter((tag) => tag.trim());
}

const fieldOf = ({ key }: Property) => FIELDS.find(([keys]) => keys.test(key))?.[1];
const tagsIn = (properties: Property[], read: typeof valueOf) =>
  properties.flatMap((it) => (fieldOf(it) === 'tags' ? splitTags(read(it) ?? []) : []));
const linesOf = (properties: Property[]) => properties.map(({ source }) => source).join('\n');

/** Moves a property into the draft. False if it has to stay in the text so as not to be lost. */
function take(property: Property, draft: SourceNote, { file, findings }: Reading): boolean {
  const field = fieldOf(property);
  const value = field && valueOf(property);
  if (!field || value === undefined) return false;
  if (field === 'tags') return true;
  if (Array.isArray(value) || draft[field] !== undefined) return false;
  if (field === 'title') draft.title = value.trim() || undefined;
  else if (field === 'pinned') draft.pinned = isYes(value);
  else {
    const date = { field, written: value, property: property.source.trimEnd() };
    draft[field] = takeDate(date, draft, file.label, findings);
    return value === '' || draft[field] !== undefined;
  }
  return true;
}

function takeFrontMatter(draft: SourceNote, reading: Reading): void {
  const matter = splitFrontMatter(draft.body);
  if (!matter) return;
  const { properties, body } = matter;
  const kept = properties.filter((property) => !take(property, draft, reading));
  // Static-site generators say `date`. It may mean something else, so it stays in the text too.
  const date = kept.find(({ key }) => key === 'date');
  if (date && draft.created === undefined) {
    const written = { field: 'created', written: valueOf(date) } as const;
    draft.created = takeDate(written, draft, reading.file.label, reading.findings);
  }
  // Between two rules, a line such as "Note: call Ann" is prose.
  if (kept.length === properties.length && /^\s*---\s*\n\s*\n/.test(draft.body)) return;
  draft.body = body;
  const tags = tagsIn(properties, itemsOf);
  if (properties.some((it) => fieldOf(it) === 'tags')) draft.tags = tags;
  draft.properties = linesOf(kept.filter((it) => fieldOf(it) !== 'tags' || !itemsOf(it)));
  draft.identity = { tags: tagsIn(properties, valueOf), properties: linesOf(kept) };
}

/** The title that a file's name lends it, unless the text already has one. */
function titleFromName(name: string, body: string): string | undefined {
  if (opensWithTitle(body)) return undefined;
  // Flyleaf names a file after its first line. Release 1 left a leading "1." out of that name.
  const title = titleOf(body);
  const ownNames = [title, plainLine(title)].map((line) => nameKey(fileNameOf(line)));
  const isOurs = [name, name.replace(/ \(\d+\)$/, '')].some((it) => ownNames.includes(nameKey(it)));
  return isOurs && body.trim() ? undefined : name;
}

/** Notion's own folder, and the id after a page's title. Its attachments are under them too. */
const NOTIONS_PART = /(?<=^|\/)([\da-f-]{36}_)?Export-[\da-f-]{36}[^/]*\/| [\da-f]{32}(?=\/)/g;

/** A file's folders and its name, as its writer knows them. A TextBundle is one file. */
export const placeOf = (path: string): string[] =>
  withoutExtension(path.replace(/(?<=[^/]\.textbundle)\/text\.\w+$/i, ''))
    .replace(NOTIONS_PART, '')
    .split('/');

/** `nameIn` gives the name that a path has for its note, where an app adds to it. */
export function markdownNote(
  text: string,
  reading: Reading,
  nameIn = (path: string) => placeOf(path).at(-1) ?? '',
): SourceNote {
  const { file } = reading;
  const draft: SourceNote = {
    path: identityPath(file),
    body: normalizeText(text),
    addresses: [file.label],
    place: placeOf(file.path),
    pictures: { file },
  };
  takeFrontMatter(draft, reading);
  const title = draft.title ?? markdownIdentityTitle(nameIn(draft.path), draft.body);
  draft.identity = { ...draft.identity, title };
  draft.title ??= titleFromName(nameIn(file.path), draft.body);
  draft.modified ??= file.modified;
  return draft;
}

export function readMarkdown(text: string, reading: Reading): void {
  reading.findings.add(reading.file.label, markdownNote(text, reading));
}
