import { isKept, isNeeded, isNew, isRemoved, type Line, type Sides } from './lines';
import type { Retype } from './repairs';

/** Retypes what the line would lose. The old labels cannot return: other devices would delete them. */
export function keepWhole(line: Line, retype: Retype): void {
  const retyped = retype(line.parts.filter((part) => !part.kept)).reverse();
  line.parts = line.parts.map((part) => (part.kept ? part : (retyped.pop() ?? part)));
}

function restore(line: Line, retype: Retype): void {
  keepWhole(line, retype);
  if (line.lineBreak && isRemoved(line.lineBreak)) [line.lineBreak] = retype([line.lineBreak]);
}

/** A line that the other side removed comes back whole if it was written in, and else goes whole. */
export function restoreEditedLines(sides: Sides, retype: Retype): void {
  for (const line of sides.flat()) {
    if (line.rival) keepWhole(line.rival, retype);
    if (line.group.length > 1 || line.parts.every(isKept)) continue;
    if (isNeeded(line)) restore(line, retype);
    else for (const part of line.parts.filter(isNew)) part.kept = false;
  }
}
