// Adds, renames and removes tags in a note's text. Only what the reader takes for a tag is touched.
import { groupBy } from '../../base/group-by';
import { applyInOrder, type Splice } from '../splice';
import { roomToWrite } from '../syntax/additions';
import { tagNameAt } from '../syntax/inline/tag';
import { spansIn } from '../syntax/passages';
import { tagsOf } from '../syntax/tags';

interface Tag {
  name: string;
  from: number;
  to: number;
}

const BETWEEN_TAGS = /^[ \t]*,?[ \t]*$/;
/** Those of a heading, a quote, a list and a task. */
const ONLY_MARKS = /^(?:[\s>#*+-]|\d+[.)]|\[[ xX]\])*$/;

export const isTagName = (name: string): boolean => tagNameAt(`#${name}`, 0) === name;

/** Whether `name` is `family` or lies under it, as `work/q3` under `work`, whatever their case. */
export const isWithin = (name: string, family: string): boolean =>
  `${name.toLowerCase()}/`.startsWith(`${family.toLowerCase()}/`);

function tagsIn(text: string): Tag[] {
  return [...spansIn(text, /#[^\s#]/)].flatMap((span) =>
    span.kind === 'tag' ? { name: span.name, from: span.from, to: span.to } : [],
  );
}

const lineStart = (text: string, at: number) => text.lastIndexOf('\n', at) + 1;

function lineEnd(text: string, at: number): number {
  const lineBreak = text.indexOf('\n', at);
  return lineBreak < 0 ? text.length : lineBreak;
}

/** For each line, the tags that end it. These are labels, where the others are a sentence's words. */
function labelRows(text: string, tags: Tag[]): Tag[][] {
  const lines = groupBy(tags, ({ from }) => lineStart(text, from));
  return [...lines.values()].map((line) => {
    const last = line.at(-1);
    if (!last || text.slice(last.to, lineEnd(text, last.to)).trim()) return [];
    const apart = line.findLastIndex(
      (tag, index) => index === 0 || !BETWEEN_TAGS.test(text.slice(line[index - 1]?.to, tag.from)),
    );
    return line.slice(apart);
  });
}

const cut = (from: number, to: number): Splice => ({ at: from, remove: to - from, insert: '' });

/** With its line break, and with the blank line above it if that would be one too many. */
function cutLine(text: string, start: number, end: number): Splice {
  if (start === 0) return cut(0, Math.min(text.length, end + (text[end + 1] === '\n' ? 2 : 1)));
  const standsAlone = text[start - 2] === '\n' && (text[end + 1] ?? '\n') === '\n';
  return cut(start - (standsAlone ? 2 : 1), end);
}

/** Nothing, if that would leave an empty item or an empty note. */
function cutWholeRow(text: string, from: number, to: number): Splice[] | undefined {
  const [start, end] = [lineStart(text, from), lineEnd(text, to)];
  const before = text.slice(start, from).trimEnd();
  if (!ONLY_MARKS.test(before)) return [cut(start + before.length, to)];
  const isAll = !text.slice(0, start).trim() && !text.slice(end).trim();
  return before || isAll ? undefined : [cutLine(text, start, end)];
}

function cutFromRow(text: string, row: Tag[], going: Set<Tag>): Splice[] | undefined {
  const lastKept = row.findLastIndex((tag) => !going.has(tag));
  if (lastKept < 0) return cutWholeRow(text, row[0]?.from ?? 0, row.at(-1)?.to ?? 0);
  return row.flatMap((tag, index) => {
    if (!going.has(tag)) return [];
    const [previous = tag, next = tag] = [row[index - 1], row[index + 1]];
    return index < lastKept ? cut(tag.from, next.from) : cut(previous.to, tag.to);
  });
}

/** Cuts out those of `going` that are labels, and gives each of the rest to `otherwise`. */
function editTags(
  text: string,
  tags: Tag[],
  going: Set<Tag>,
  otherwise: (tag: Tag) => Splice | [],
): Splice[] {
  const left = new Set(tags);
  const cuts = labelRows(text, tags).flatMap((row) => {
    const labels = row.filter((tag) => going.has(tag));
    const made = labels.length > 0 && cutFromRow(text, row, going);
    if (made) for (const tag of labels) left.delete(tag);
    return made || [];
  });
  let end = 0;
  return [...cuts, ...[...left].flatMap(otherwise)]
    .sort((a, b) => a.at - b.at)
    .map(({ at, remove, insert }) => {
      // Two lines that both go may both claim the line break between them: the second takes the next.
      const from = Math.max(at, end);
      end = at + remove + Number(from > at && text[at + remove] === '\n');
      return { at: from, remove: end - from, insert };
    });
}

/** A tag within a sentence loses only its `#`, so that the sentence keeps its word. */
export function removeTag(text: string, isUnwanted: (name: string) => boolean): Splice[] {
  const tags = tagsIn(text);
  const going = new Set(tags.filter(({ name }) => isUnwanted(name)));
  return editTags(text, tags, going, (tag) => (going.has(tag) ? cut(tag.from, tag.from + 1) : []));
}

/** What `name` becomes when `family` is renamed. Unchanged if it is not in it, or grows too long. */
export function renamedTag(name: string, family: string, to: string): string {
  // Moving `#a` to `#a/b` must not make `#a/b/b` of what is there already.
  const isThere = isWithin(name, to) && !isWithin(family, to);
  if (!isWithin(name, family) || isThere) return name;
  const renamed = [to, ...name.split('/').slice(family.split('/').length)].join('/');
  return isTagName(renamed) ? renamed : name;
}

/** Renames a tag and those under it. A label that the note would then have twice is dropped. */
export function renameTag(text: string, family: string, to: string): Splice[] {
  const tags = tagsIn(text);
  const nameOf = (tag: Tag) => renamedTag(tag.name, family, to);
  const isMoved = (tag: Tag) => nameOf(tag).toLowerCase() !== tag.name.toLowerCase();
  const staying = new Set(tags.flatMap((tag) => (isMoved(tag) ? [] : tag.name.toLowerCase())));
  const doubles = tags.filter((tag) => isMoved(tag) && staying.has(nameOf(tag).toLowerCase()));
  return editTags(text, tags, new Set(doubles), (tag) => {
    const insert = nameOf(tag);
    return insert === tag.name ? [] : { at: tag.from + 1, remove: tag.name.length, insert };
  });
}

/** On the line of tags that ends the note, or else on a new one. */
export function addTag(text: string, name: string): Splice[] {
  const hasIt = (note: string) => tagsOf(note).includes(name.toLowerCase());
  if (hasIt(text)) return [];
  const end = text.trimEnd().length;
  const [first, ...rest] = labelRows(text, tagsIn(text)).at(-1) ?? [];
  const isLineOfTags =
    first && (rest.at(-1) ?? first).to === end && lineStart(text, first.from) === first.from;
  const gap = roomToWrite(text)[0]?.insert ?? '';
  const splice = isLineOfTags
    ? { at: end, remove: 0, insert: ` #${name}` }
    : { at: text.length, remove: 0, insert: `${gap}#${name}` };
  return hasIt(applyInOrder(text, [splice])) ? [splice] : [];
}
