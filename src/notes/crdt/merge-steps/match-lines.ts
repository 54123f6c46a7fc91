import { longestInOrder } from '../longest-in-order';
import { hasWriting, isRemoved, isShared, labelOf, partsOf } from './lines';
import type { Line, Part, Sides } from './lines';

/** One shared part as each side has it, and its place among the lower side's. */
interface Pair {
  lower: Part;
  higher: Part;
  place: number;
}

function sharedPairs(sides: Sides): Pair[] {
  const sharedIn = (lines: Line[]) => partsOf(lines).filter((part) => isShared(part) && part.kept);
  const lowers = new Map(
    sharedIn(sides[0]).map((lower, place) => [labelOf(lower), { lower, place }]),
  );
  return sharedIn(sides[1]).flatMap((higher) => {
    const found = lowers.get(labelOf(higher));
    return found ? { ...found, higher } : [];
  });
}

function joinGroups(one: Line, other: Line): void {
  const { group } = one;
  if (other.group === group) return;
  for (const line of other.group) {
    line.group = group;
    group.push(line);
  }
}

/** Earlier merges can leave one text in two places. It stays in the line more likely to last. */
function keepInOnePlace({ lower, higher }: Pair): void {
  const prospects = ({ line }: Part) =>
    (hasWriting(line) ? 2 : 0) + (line.parts.some(isRemoved) ? 0 : 1);
  const staysInHigher = !lower.isBreak && prospects(higher) > prospects(lower);
  (staysInHigher ? lower : higher).kept = false;
}

/** Picks the anchors, and groups the lines that have one in common. */
export function matchLines(sides: Sides): void {
  const pairs = sharedPairs(sides);
  for (const { lower, higher } of longestInOrder(pairs, ({ place }) => place)) {
    lower.isAnchor = higher.isAnchor = true;
    if (lower.isBreak) lower.endsText &&= higher.endsText;
    else joinGroups(lower.line, higher.line);
  }
  for (const pair of pairs) if (!pair.lower.isAnchor) keepInOnePlace(pair);
}
