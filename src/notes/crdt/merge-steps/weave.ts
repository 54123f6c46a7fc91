import { isKept, isRemoved, partsOf, type Line, type Part, type Sides } from './lines';

/** What one side has between two anchors, or between an anchor and an end of the text. */
export interface Gap {
  before?: Part;
  parts: Part[];
  after?: Part;
}

/** Gives the one text that stands for both sides of a gap, if there is one. */
export type Unite = (lower: Gap, higher: Gap) => Part[] | undefined;

function gapsOf(lines: Line[]): Gap[] {
  let gap: Gap = { parts: [] };
  const gaps = [gap];
  for (const part of partsOf(lines)) {
    if (part.isAnchor) {
      gap.after = part;
      gaps.push((gap = { before: part, parts: [] }));
    } else gap.parts.push(part);
  }
  return gaps;
}

/** Both sides have the same anchors, and so the same gaps. */
export function gapPairs(sides: Sides): [Gap, Gap][] {
  const higherGaps = gapsOf(sides[1]);
  return gapsOf(sides[0]).map((lower, index) => [lower, higherGaps[index] ?? { parts: [] }]);
}

/** Text typed before what the other side replaced comes early, and text typed after it late. */
function turnOf({ parts }: Gap): number {
  const firstRemoved = parts.findIndex(isRemoved);
  return firstRemoved < 0 ? 0 : firstRemoved === 0 ? 1 : -1;
}

/** Two sides of a gap in the order that their text takes. If all else is equal, by writer id. */
export function inTurn(lower: Gap, higher: Gap): [Gap, Gap] {
  const writerOf = ({ parts }: Gap) => parts.find(isKept)?.runs[0]?.writer ?? '';
  const lead = turnOf(higher) - turnOf(lower);
  const lowerIsFirst = lead === 0 ? writerOf(lower) <= writerOf(higher) : lead > 0;
  return lowerIsFirst ? [lower, higher] : [higher, lower];
}

/** The text that continues the line before the gap, the whole lines, and the start of the next. */
function sectionsOf({ before, parts, after }: Gap) {
  const inLineOf = (anchor?: Part) => (part: Part) =>
    anchor && !anchor.isBreak && !part.isBreak && part.line === anchor.line;
  const ending = parts.filter(inLineOf(before));
  const opening = parts.slice(ending.length).filter(inLineOf(after));
  return { ending, lines: parts.slice(ending.length, parts.length - opening.length), opening };
}

function inOrder(lower: Gap, higher: Gap): Part[] {
  const sections = inTurn(lower, higher).map(sectionsOf);
  return (['ending', 'lines', 'opening'] as const).flatMap((name) =>
    sections.flatMap((section) => section[name]),
  );
}

/** The parts of both sides in one order, with those that are not kept. */
export function weave(sides: Sides, unite?: Unite): Part[] {
  return gapPairs(sides).flatMap(([lower, higher]) => {
    const anchor = lower.before ? [lower.before] : [];
    if (lower.parts.length === 0 || higher.parts.length === 0) {
      return anchor.concat(lower.parts, higher.parts);
    }
    return anchor.concat(unite?.(lower, higher) ?? inOrder(lower, higher));
  });
}
