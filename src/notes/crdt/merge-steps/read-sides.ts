import { cutAlike, type Piece } from '../merge-pieces';
import { runReader } from '../runs';
import { counterOf, type Vector, type Version } from '../version';
import { newLine, type Line, type Part, type Sides } from './lines';
import { isListNumberAt } from './list-numbers';

/** As much text in a row as has one state. Shared text must be in a row on both sides. */
interface Stretch {
  state: Part['state'];
  at: number;
  length: number;
  /** Where shared text starts on the other side. */
  theirsAt?: number;
}

function stretchesOf(ours: Piece[], theirs: Piece[], theySaw: Vector): Stretch[] {
  const places = new Map<string, number>();
  for (const { label, at } of theirs) places.set(label, at);
  const stretches: Stretch[] = [];
  for (const { label, writer, offset, at, length } of ours) {
    const theirsAt = places.get(label);
    const isSeen = offset < counterOf(theySaw, writer);
    const state = theirsAt !== undefined ? 'shared' : isSeen ? 'removed' : 'new';
    const last = stretches.at(-1);
    const followsOn = last?.theirsAt === undefined || last.theirsAt + last.length === theirsAt;
    if (last?.state === state && followsOn) last.length += length;
    else stretches.push({ state, at, length, theirsAt });
  }
  return stretches;
}

/**
 * The whole lines inside shared text count as one line. No step looks into them, so the work of a
 * merge follows the edits and not the length of the note.
 */
function splitSharedText(text: string): string[] {
  const [first, last] = [text.indexOf('\n'), text.lastIndexOf('\n')];
  if (first < 0) return [text];
  const between = first < last ? [text.slice(first + 1, last)] : [];
  return [text.slice(0, first), ...between, text.slice(last + 1)];
}

const splitLines = (text: string) => text.split('\n');

function read(lower: Version, higher: Version, splitShared: typeof splitLines): Sides {
  const linesOf = (side: Line['side'], ours: Version, stretches: Stretch[]): Line[] => {
    const readRuns = runReader(ours.runs);
    let line = newLine(side, 0);
    const lines = [line];
    for (const { state, at, length, theirsAt } of stretches) {
      let partAt = at;
      const partOf = (text: string, isBreak: boolean): Part => {
        const [runs, kept] = [readRuns(text.length), state !== 'removed'];
        const endsText = isBreak && line.parts.length > 0;
        const isListNumber = isListNumberAt(ours.text, partAt, text.length);
        partAt += text.length;
        return { text, runs, state, isBreak, endsText, isListNumber, line, kept, isAnchor: false };
      };
      // A faulty client may give one label two characters. Both sides must still be cut alike.
      const [source, from] = side === 1 && theirsAt !== undefined ? [lower, theirsAt] : [ours, at];
      const split = state === 'shared' ? splitShared : splitLines;
      for (const [index, text] of split(source.text.slice(from, from + length)).entries()) {
        if (index > 0) {
          line.lineBreak = partOf('\n', true);
          lines.push((line = newLine(side, lines.length)));
        }
        if (text) line.parts.push(partOf(text, false));
      }
    }
    return lines;
  };
  const [lowerPieces, higherPieces] = cutAlike(lower, higher);
  return [
    linesOf(0, lower, stretchesOf(lowerPieces, higherPieces, higher.vector)),
    linesOf(1, higher, stretchesOf(higherPieces, lowerPieces, lower.vector)),
  ];
}

/** Cuts both versions into lines, and the lines into shared, new and removed parts. */
export const readSides = (lower: Version, higher: Version) => read(lower, higher, splitSharedText);

/** The same, without passing over the lines that both sides have. */
export const readEveryLine = (lower: Version, higher: Version) => read(lower, higher, splitLines);
