// An import is recognised by its note's id, and release 1 hashed that id from the path and from the
// text that it made of the source. It kept nothing else of the source, so the only way to know such
// a note again, even edited or deleted, is to make that same text: the note's "identity". This
// folder does that and no more. An identity is hashed, never shown or stored, so the readers and
// importers proper are free to improve.
import { applyInOrder, type Splice } from '../../../notes/splice';
import { linkTarget, oneLine } from '../../../notes/syntax/plain-text';
import { normalizeText } from '../../../notes/text';
import { fileNameOf, nameKey } from '../export/file-names';
import { proseLines } from './lines';
import { startsWithHeading, tagOf, withProperties, withTags, withTitle } from './note-text';
import { escapeMarkdown, titleKey, titleOf } from './reading';

/** What a format makes a note's text from. */
export interface TextParts {
  body: string;
  title?: string;
  tags?: string[];
  /** Front matter that has no place in a note but its text, without the `---` lines. */
  properties?: string;
}

export function identityOf({ body, title = '', tags = [], properties }: TextParts): string {
  const names = tags.flatMap((label) => tagOf(label.trim().replace(/^#+/, '').normalize()) || []);
  const tagged = withTags(withTitle(title, normalizeText(body)), names);
  return normalizeText(withProperties(tagged, properties));
}

export function markdownIdentityTitle(name: string, body: string): string | undefined {
  if (startsWithHeading(body)) return undefined;
  const opening = nameKey(fileNameOf(titleOf(body)));
  const namedAfterText = [name, name.replace(/ \(\d+\)$/, '')].map(nameKey).includes(opening);
  return namedAfterText && body.trim() ? undefined : name;
}

export function opensWithPageTitle(body: string, pageTitle: string): boolean {
  return (
    startsWithHeading(body) && (!pageTitle || titleKey(pageTitle).includes(titleKey(titleOf(body))))
  );
}

export function identityLink(label: string, url: string): string {
  return `[${escapeMarkdown(oneLine(label) || url)}](${linkTarget(url)})`;
}

const CLOSED_TAG = /(?<!\S)#([^\s#](?:[^#`]{0,100}[^\s#])?)#(?![\p{L}\p{N}#])/gu;

export function bearIdentityBody(text: string): string {
  const splices: Splice[] = [];
  for (const line of proseLines(text)) {
    for (const { 0: whole, 1: label = '', index } of line.text.matchAll(CLOSED_TAG)) {
      const tag = tagOf(label);
      if (tag) splices.push({ at: line.at + index, remove: whole.length, insert: `#${tag}` });
    }
  }
  return applyInOrder(text, splices);
}
