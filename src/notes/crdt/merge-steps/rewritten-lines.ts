import { counterOf, type Version } from '../version';
import { isNew, isWriting, textOf, type Sides } from './lines';
import type { Retype } from './repairs';
import { addRival } from './rivals';
import { gapPairs, inTurn, type Gap } from './weave';

// Text that both sides deleted is in neither version. It shows only as a hole in the labels.

/** Whether both versions have seen this label, and neither has it. */
const isHole = (versions: Version[], writer: string, offset: number) =>
  offset >= 0 &&
  versions.every(
    ({ vector, runs }) =>
      offset < counterOf(vector, writer) &&
      !runs.some(
        (run) => run.writer === writer && run.offset <= offset && offset < run.offset + run.length,
      ),
  );

function replacesText({ before, after }: Gap, versions: [Version, Version]): boolean {
  const [last, next] = [before?.runs.at(-1), after?.runs[0]];
  if (last) return isHole(versions, last.writer, last.offset + last.length);
  if (next) return isHole(versions, next.writer, next.offset - 1);
  return Object.keys(versions[0].vector).some((writer) => isHole(versions, writer, 0));
}

/** Whether the gap is one whole line, all of it new. */
const isOneNewLine = ({ before, parts, after }: Gap) =>
  [before, after].every((anchor) => anchor?.isBreak ?? true) &&
  parts.some(isWriting) &&
  parts.every((part) => isNew(part) && !part.isBreak);

/**
 * Where both sides typed over a whole line, the two share no label and would pass for two added
 * lines. The text would be the same; making one the other's rival lets the writer be told.
 */
export function pairRewrittenLines(sides: Sides, versions: [Version, Version], retype: Retype) {
  for (const gaps of gapPairs(sides)) {
    const [first, second] = inTurn(...gaps);
    if (!gaps.every(isOneNewLine) || textOf(first.parts) === textOf(second.parts)) continue;
    const [upper, lower] = [first.parts[0]?.line, second.parts[0]?.line];
    if (!upper || !lower || !replacesText(first, versions)) continue;
    addRival([upper], lower.parts, retype);
    lower.parts = [];
  }
}
