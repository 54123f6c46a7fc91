// A mark stands in a note for an attachment that did not come in. Release 1 left one for every
// picture, so finding them again, in a text that may have been edited, is how its notes get theirs.
import { groupBy } from '../../../base/group-by';
import { isLiteral } from '../../../notes/syntax/blocks';
import { passagesOf, spansIn } from '../../../notes/syntax/passages';
import { oneLine } from '../../../notes/syntax/plain-text';
import type { Mark } from './note-pictures';

const OPENING = '(Attachment not imported: ';
/** How much of the text on each side tells marks of one name apart. */
const CONTEXT = 200;
const MOST_PAIRS = 250_000;

export const attachmentMark = (name: string): string => `${OPENING}${oneLine(name)})`;

/**
 * For HTML, which may hide or move a mark on its way to markdown: each carries a number until then.
 * The number is inside the mark's words, where it changes no escape.
 */
export class NumberedMarks {
  private readonly marks: Mark[] = [];

  add(name: string, key: string): string {
    const number = this.marks.push({ name, key }) - 1;
    return attachmentMark(name).replace(' not ', ` n\ue000${number}\ue001ot `);
  }

  /** The markdown with plain marks, and those marks in its order. */
  settle(markdown: string): { text: string; marks: Mark[] } {
    const marks: Mark[] = [];
    const text = markdown.replace(/(?<=\(Attachment n)\ue000(\d+)\ue001/g, (_, number) => {
      const mark = this.marks[Number(number)];
      if (mark) marks.push(mark);
      return '';
    });
    return { text, marks };
  }
}

export interface Place {
  from: number;
  to: number;
}

/** Where the mark for `name` ends, however it was escaped; undefined if another stands at `from`. */
function endOfMark(text: string, from: number, name: string): number | undefined {
  let at = from + OPENING.length;
  for (const character of `${name})`) {
    // An address in the name may have been closed with `<>`.
    if (text[at] !== character && /[<>]/.test(text.charAt(at))) at++;
    if (text[at] === '\\' && text[at + 1] === character) at++;
    if (!text.startsWith(character, at)) return undefined;
    at += character.length;
  }
  return at;
}

function startsOfMarks(text: string): number[] {
  const starts: number[] = [];
  for (let at = -1; (at = text.indexOf(OPENING, at + 1)) >= 0;) starts.push(at);
  return starts;
}

function placesOf(text: string, starts: number[], name: string): Place[] {
  return starts.flatMap((from) => {
    const to = endOfMark(text, from, name);
    return to ? { from, to } : [];
  });
}

function likeness(source: string, was: Place, text: string, is: Place): number {
  let [before, after] = [0, 0];
  while (before < CONTEXT && source[was.from - 1 - before] === text[is.from - 1 - before]) before++;
  while (after < CONTEXT && source[was.to + after] === text[is.to + after]) after++;
  return before + after;
}

/** For each place in `source`, the one in `text` whose surroundings are most like its own. */
function paired(source: string, old: Place[], text: string, now: Place[]): (Place | undefined)[] {
  const isInOrder = source === text || old.length * now.length > MOST_PAIRS;
  if (isInOrder) return old.length === now.length ? now : [];
  const pairs = old.flatMap((was, index) =>
    now.map((is) => ({ index, is, likeness: likeness(source, was, text, is) })),
  );
  const result: (Place | undefined)[] = [];
  const taken = new Set<Place>();
  for (const { index, is } of pairs.sort((a, b) => b.likeness - a.likeness)) {
    if (result[index] || taken.has(is)) continue;
    result[index] = is;
    taken.add(is);
  }
  return result;
}

/** Where the marks of `source` stand in `text`, which is the same note, perhaps edited since. */
export function findMarks(marks: Mark[], source: string, text: string): Map<Mark, Place> {
  const found = new Map<Mark, Place>();
  const [oldStarts, starts] = [startsOfMarks(source), startsOfMarks(text)];
  if (starts.length === 0) return found;
  const code: Place[] = [
    ...[...passagesOf(text)]
      .filter(({ block }) => isLiteral(block))
      .map(({ at, text: lines }) => ({ from: at, to: at + lines.length })),
    ...[...spansIn(text, /`/)].filter(({ kind }) => kind === 'code'),
  ];
  const isInCode = (mark: Place) =>
    code.some(({ from, to }) => from <= mark.from && mark.from < to);
  for (const [name, alike] of groupBy(marks, ({ name }) => oneLine(name))) {
    const [old, now] = [placesOf(source, oldStarts, name), placesOf(text, starts, name)];
    const places = paired(source, old, text, now);
    for (const [index, mark] of alike.entries()) {
      const place = places[index];
      if (place && !isInCode(place)) found.set(mark, place);
    }
  }
  return found;
}
