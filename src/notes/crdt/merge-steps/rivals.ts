import { placeBetween } from '../kept-twice';
import { newLine, textOf, type Line, type Part } from './lines';
import type { Retype } from './repairs';

/** A line break to be retyped, made from the part that it will precede. */
export const breakBefore = (part: Part): Part => ({
  ...part,
  text: '\n',
  isBreak: true,
  endsText: true,
  isListNumber: false,
});

/** Puts `parts` right below `lines`, which are in order, as the other side's version of them. */
export function addRival(lines: Line[], parts: Part[], retype: Retype): void {
  const [last, start] = [lines.at(-1), parts[0]];
  if (!last || !start) return;
  const inARow = lines.filter(({ index }, at) => last.index - index === lines.length - 1 - at);
  const above = inARow.map((line) => textOf(line.parts));
  const between = retype([breakBefore(start)], placeBetween(above, textOf(parts).split('\n')));
  last.rival = newLine(last.side, last.index, [...between, ...parts, ...(last.rival?.parts ?? [])]);
}
