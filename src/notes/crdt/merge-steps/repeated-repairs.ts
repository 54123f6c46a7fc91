import { groupBy } from '../../../base/group-by';
import { isNew, textOf, type Line, type Part, type Sides } from './lines';
import { isRepair, type Retype } from './repairs';

// Devices that hear of the same edits in different orders can each retype a line under labels of
// their own. Left alone, every such meeting would add a copy.

/** A line of the merged text, and the line break after it. */
interface Row {
  parts: Part[];
  lineBreak?: Part;
}

function rowsOf(parts: Part[]): Row[] {
  let row: Row = { parts: [] };
  const rows = [row];
  for (const part of parts) {
    if (part.isBreak) {
      row.lineBreak = part;
      rows.push((row = { parts: [] }));
    } else row.parts.push(part);
  }
  return rows;
}

const textOfLine = ({ parts }: Line | Row) => textOf(parts);
const hasRepair = ({ runs }: Part) => runs.some(isRepair);

/** Each line that a side brings a repair in, and how often the side that has it most has it. */
export function countRepairedLines(sides: Sides): Map<string, number> {
  const repaired = sides.flat().filter(({ parts }) => parts.some((p) => isNew(p) && hasRepair(p)));
  if (repaired.length === 0) return new Map();
  const alike = sides.map((lines) => groupBy(lines, textOfLine));
  const mostOf = (text: string) => Math.max(...alike.map((side) => side.get(text)?.length ?? 0));
  return new Map(repaired.map(textOfLine).map((text) => [text, mostOf(text)]));
}

/** Only a line that a merge put there can be one too many. */
const isSpare = ({ parts }: Row) => parts.some(hasRepair) && !parts.some((part) => part.isAnchor);

/** Leaves no more copies of a repaired line than a side had. Those that stay are retyped. */
export function dropRepeats(parts: Part[], counts: Map<string, number>, retype: Retype): Part[] {
  if (counts.size === 0) return parts;
  const rows = rowsOf(parts);
  const dropped = new Set<Row>();
  for (const [text, copies] of groupBy(rows, textOfLine)) {
    const excess = copies.length - (counts.get(text) ?? Infinity);
    const spare = excess > 0 ? copies.filter(isSpare).slice(-excess) : [];
    if (spare.length === 0) continue;
    for (const row of spare) dropped.add(row);
    for (const [index, row] of copies.filter((copy) => !dropped.has(copy)).entries()) {
      row.parts = retype(row.parts, `copy ${index}`);
    }
  }
  const left = rows.filter((row) => !dropped.has(row));
  return left.flatMap((row) =>
    row.lineBreak && row !== left.at(-1) ? [...row.parts, row.lineBreak] : row.parts,
  );
}
