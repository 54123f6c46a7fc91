import { runReader } from '../runs';
import type { Run } from '../version';

/** Text within one line, or a line break, that the other side has all of or none of. */
export interface Part {
  text: string;
  runs: Run[];
  /** The other side has it too, has never seen it, or has seen it and removed it. */
  state: 'shared' | 'new' | 'removed';
  isBreak: boolean;
  /** A line break that ends a line with text in it, on every side that has it. */
  endsText: boolean;
  /** The whole number of a list item, on its own side. */
  isListNumber: boolean;
  line: Line;
  /** Whether it is in the result. Removed parts start as false; the steps then change it. */
  kept: boolean;
  /** Both sides have it, and in the same order, so the result is built around it. */
  isAnchor: boolean;
}

export interface Line {
  side: 0 | 1;
  /** Its place among the lines of its side. */
  index: number;
  parts: Part[];
  /** The last line of a text has none. */
  lineBreak?: Part;
  /** The lines of both sides that are versions of one another, this one included. */
  group: Line[];
  /** The other side's version of this line, where both stay. It starts with a line break. */
  rival?: Line;
}

/** The lines of the version with the lower key, and of the other. */
export type Sides = [Line[], Line[]];

export function newLine(side: Line['side'], index: number, parts: Part[] = []): Line {
  const line: Line = { side, index, parts: [], group: [] };
  line.group.push(line);
  setParts(line, parts);
  return line;
}

export function setParts(line: Line, parts: Part[]): void {
  line.parts = parts.map((part) => ({ ...part, line }));
}

/** Every part of a side, in reading order. */
export function partsOf(lines: Line[]): Part[] {
  const all: Part[] = [];
  for (const { parts, rival, lineBreak } of lines) {
    for (const part of parts) all.push(part);
    for (const part of rival?.parts ?? []) all.push(part);
    if (lineBreak) all.push(lineBreak);
  }
  return all;
}

export const textOf = (parts: Part[]) => parts.map(({ text }) => text).join('');

/** Names a shared part: both sides cut such text alike, so its first label is enough. */
export const labelOf = ({ runs: [first] }: Part) => `${first?.offset} ${first?.writer}`;

export const isKept = ({ kept }: Part) => kept;
export const isNew = ({ state }: Part) => state === 'new';
export const isShared = ({ state }: Part) => state === 'shared';
export const isRemoved = ({ state }: Part) => state === 'removed';

/** New text that must not be lost. Spaces are not, nor list numbers, which the editor types. */
export const isWriting = (part: Part) =>
  isNew(part) && /[^ \t\n]/.test(part.text) && !part.isListNumber;

export const hasWriting = ({ parts }: Line) => parts.some(isWriting);

/** Whether the result would lack some text without this line. */
export const isNeeded = ({ parts }: Line) =>
  parts.some((part) => isWriting(part) || (isShared(part) && part.kept && !part.isAnchor));

/** Reads parts from left to right: each call gives the next `count` characters. */
export function partReader(parts: Part[]): (count: number) => Part[] {
  const unread = parts.toReversed();
  return (count) => {
    const taken: Part[] = [];
    while (count > 0) {
      const part = unread.pop();
      if (!part) break;
      const read = runReader(part.runs);
      const [text, rest] = [part.text.slice(0, count), part.text.slice(count)];
      taken.push({ ...part, text, runs: read(text.length) });
      if (rest) unread.push({ ...part, text: rest, runs: read(rest.length) });
      count -= text.length;
    }
    return taken;
  };
}
