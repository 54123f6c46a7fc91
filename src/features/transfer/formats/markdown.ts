import { normalizeText } from '../../../notes/text';
import { titleOf } from '../../../notes/syntax/title';
import { fileNameOf, nameKey } from '../export/file-names';
import type { Reading } from '../files/file-set';
import { markdownIdentityTitle } from '../identity/identity';
import type { SourceNote } from '../import/findings';
import { isYes } from '../import/json-fields';
import { startsWithHeading } from '../import/note-text';
import { nameOf, withoutExtension } from '../files/source-file';
import { splitFrontMatter, valueOf, type Property } from './front-matter';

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

/** Moves a property into the draft. False if it has to stay in the text so as not to be lost. */
function take(property: Property, draft: SourceNote, { file, findings }: Reading): boolean {
  const field = FIELDS.find(([keys]) => keys.test(property.key))?.[1];
  if (!field) return false;
  const value = valueOf(property);
  if (value === undefined) return false;
  if (field === 'tags') draft.tags = [...(draft.tags ?? []), ...splitTags(value)];
  else if (Array.isArray(value) || draft[field] !== undefined) return false;
  else if (field === 'title') draft.title = value.trim() || undefined;
  else if (field === 'pinned') draft.pinned = isYes(value);
  else {
    draft[field] = findings.date(file.label, value);
    return value === '' || draft[field] !== undefined;
  }
  return true;
}

/** The title that a file's name lends it, unless the text already has one. */
function titleFromName(name: string, body: string): string | undefined {
  if (startsWithHeading(body)) return undefined;
  const opening = nameKey(fileNameOf(titleOf(body)));
  const namedAfterText = [name, name.replace(/ \(\d+\)$/, '')].map(nameKey).includes(opening);
  return namedAfterText && body.trim() ? undefined : name;
}

export function markdownNote(text: string, reading: Reading, name?: string): SourceNote {
  const { file } = reading;
  const { path, label, modified } = file;
  const draft: SourceNote = {
    path,
    body: normalizeText(text),
    addresses: [label],
    pictures: { file },
  };
  const matter = splitFrontMatter(draft.body);
  const kept = matter?.properties.filter((property) => !take(property, draft, reading)) ?? [];
  // Between two rules, a line such as "Note: call Ann" is prose.
  const isProse = kept.length === matter?.properties.length && /^\s*---\s*\n\s*\n/.test(draft.body);
  if (matter && !isProse) draft.body = matter.body;
  name ??= withoutExtension(nameOf(path));
  draft.identity = { title: draft.title ?? markdownIdentityTitle(name, draft.body) };
  draft.title ??= titleFromName(name, draft.body);
  if (matter && !isProse) draft.properties = kept.map(({ source }) => source).join('\n');
  // Static-site generators say `date`. It may mean something else, so it stays in the text too.
  const date = kept.find(({ key }) => key === 'date');
  if (date) draft.created ??= reading.findings.date(label, valueOf(date));
  draft.modified ??= modified;
  return draft;
}

export function readMarkdown(text: string, reading: Reading): void {
  const bundle = /([^/]+)\.textbundle\/text\.\w+$/i.exec(reading.file.path)?.[1];
  reading.findings.add(reading.file.label, markdownNote(text, reading, bundle));
}
