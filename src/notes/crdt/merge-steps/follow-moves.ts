import { groupBy } from '../../../base/group-by';
import { readMarks, wordsOf } from '../words';
import { hasWriting, isKept, isNew, isRemoved, isShared, isWriting, labelOf } from './lines';
import { partReader, setParts, textOf, type Line, type Part, type Sides } from './lines';
import type { Retype } from './repairs';
import { addRival } from './rivals';

// Moving a line, or deleting it and undoing that, types it afresh. To the labels the line is gone
// and a stranger has appeared, so the copy has to be found by its text.

/** Keeps the search for a similar line from growing with the square of the note. */
const MOST_COMPARED = 20;

const withoutNew = (parts: Part[]) => parts.filter((part) => !isNew(part));

function splitLine(line: Line) {
  const { boxAt, box } = readMarks(textOf(line.parts));
  const read = partReader(line.parts);
  return { marks: read(boxAt), box: read(box.length), body: read(Infinity) };
}

/** A line's words as the other side last saw them, less any that this side has deleted. */
const oldBodyOf = (line: Line) => textOf(withoutNew(splitLine(line).body));

/** Puts the line's insertions and its tick into the copy, or says that they do not fit. */
function moveEdits(line: Line, copy: Line, retype: Retype): boolean {
  const sharedHere = new Set(line.parts.filter(isShared).map(labelOf));
  const sharedThere = new Set(copy.parts.filter(isShared).map(labelOf));
  if ([...sharedThere].some((label) => !sharedHere.has(label))) return false;
  const [ours, theirs] = [splitLine(line), splitLine(copy)];
  const isTicked = ours.box.some(isNew);
  const hasNewMarks = ours.marks.some(isWriting);
  if (hasNewMarks || (isTicked && theirs.box.length === 0)) return false;

  const readCopy = partReader(theirs.body);
  const body = ours.body.flatMap((part) => (isNew(part) ? part : readCopy(part.text.length)));
  const box = isTicked ? withTick(theirs.box, ours.box, retype) : theirs.box;
  const parts = [...theirs.marks, ...box, ...body];
  setParts(
    copy,
    parts.map((part) => ({ ...part, state: 'new' })),
  );
  line.parts = withoutNew(line.parts).filter((part) => !sharedThere.has(labelOf(part)));
  for (const part of line.parts) part.kept = false;
  return true;
}

/** The brackets of one box around the tick of another. */
function withTick(box: Part[], ticked: Part[], retype: Retype): Part[] {
  const [read, readTicked] = [partReader(box), partReader(ticked)];
  const [open, , close] = [read(1), read(1), read(1)];
  const [, tick] = [readTicked(1), readTicked(1)];
  return [...open, ...retype(tick), ...close];
}

/** Returns the edited lines that have no exact copy. Equal lines are paired in their order. */
function followExactCopies(removed: Line[], copies: Set<Line>, retype: Retype): Line[] {
  const copiesByBody = groupBy([...copies], ({ parts }) => readMarks(textOf(parts)).body);
  const left: Line[] = [];
  for (const [body, lines] of groupBy(removed, oldBodyOf)) {
    const alike = body.trim() ? (copiesByBody.get(body) ?? []) : [];
    const isEdited = (line: Line) => line.parts.some(isKept);
    const originals = alike.length < lines.length ? lines.filter(isEdited) : lines;
    for (const [index, line] of originals.entries()) {
      const copy = alike[index];
      if (copy && (!isEdited(line) || moveEdits(line, copy, retype))) copies.delete(copy);
      else if (hasWriting(line)) left.push(line);
    }
  }
  return left;
}

/** Whether `part` is at least half of `whole`, in the same order. */
function isMostOf(part: string[], whole: string[]): boolean {
  let at = 0;
  const isInOrder = part.every((word) => (at = whole.indexOf(word, at) + 1) > 0);
  return isInOrder && part.join(' ').length * 2 >= whole.join(' ').length;
}

/** A copy that only resembles the line may hold an edit of the same word, so both stay. */
function placeBelowSimilarCopies(edited: Line[], copies: Set<Line>, retype: Retype): void {
  const worded = [...copies].map((copy) => ({ copy, words: wordsOf(textOf(copy.parts)) }));
  const byWord = groupBy(
    worded.flatMap((entry) => [...new Set(entry.words)].map((word) => ({ word, ...entry }))),
    ({ word }) => word,
  );
  for (const line of edited) {
    if (line.parts.some(isShared)) continue;
    const old = wordsOf(oldBodyOf(line));
    const [rarest = []] = old
      .map((word) => byWord.get(word) ?? [])
      .sort((a, b) => a.length - b.length);
    const similar = rarest
      .slice(0, MOST_COMPARED)
      .find(({ copy, words }) => !copy.rival && isMostOf(old, words));
    if (!similar) continue;
    addRival([similar.copy], line.parts, retype);
    line.parts = withoutNew(line.parts);
  }
}

/** Edits follow their line to where the other side has typed it afresh. */
export function followMoves(sides: Sides, retype: Retype): void {
  const isCopy = ({ parts }: Line) => parts.some(isWriting) && !parts.some(isRemoved);
  const copiesIn = (lines: Line[]) => new Set(lines.filter(isCopy));
  const directions = [
    [sides[0], copiesIn(sides[1])],
    [sides[1], copiesIn(sides[0])],
  ] as const;
  for (const [lines, copies] of directions) {
    const removed = lines.filter(({ parts }) => parts.some(isRemoved));
    if (copies.size === 0 || !removed.some(({ parts }) => parts.some(isKept))) continue;
    const left = followExactCopies(removed, copies, retype);
    if (left.length > 0) placeBelowSimilarCopies(left, copies, retype);
  }
}
