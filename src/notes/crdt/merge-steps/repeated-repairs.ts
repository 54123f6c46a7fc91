import { groupBy } from '../../../base/group-by';
import { isNew, isWriting, textOf, type Line, type Part, type Sides } from './lines';
import { hasRepair, isRepair, repairsAmong, type Retype } from './repairs';

// Devices that hear of the same edits in different orders can each retype a line under labels of
// their own. Left alone, every such meeting would add a copy.

/** A line of the merged text, and the line break after it. */
interface Row {
  parts: Part[];
  lineBreak?: Part;
  /** Odd for a row with an anchor. The rows between two of those share the even number between. */
  place: number;
}

function rowsOf(parts: Part[]): Row[] {
  let row: Row = { parts: [], place: 0 };
  const rows = [row];
  for (const part of parts) {
    if (part.isBreak) {
      row.lineBreak = part;
      rows.push((row = { parts: [], place: row.place + (row.place % 2) }));
    } else {
      row.parts.push(part);
      if (part.isAnchor) row.place |= 1;
    }
  }
  return rows;
}

const textOfLine = ({ parts }: Line | Row) => textOf(parts);

/** How often the result may have a line. */
interface Limit {
  /** As often as the side that has it most. */
  inOnePlace: number;
  /** Where people have each just written it in a place of their own, all of those count. */
  apart: number;
}

const isJustWritten = ({ parts }: Line) =>
  parts.some((part) => isWriting(part) && !part.runs.every(isRepair));

function limitOf(copiesBySide: Line[][]): Limit {
  const mostOf = (sides: Line[][]) => Math.max(...sides.map(({ length }) => length));
  const older = copiesBySide.map((lines) => lines.filter((line) => !isJustWritten(line)));
  const written = copiesBySide.flat().filter(isJustWritten);
  return { inOnePlace: mostOf(copiesBySide), apart: mostOf(older) + written.length };
}

/** The limit for each line that a side brings a repair in. */
export function countRepairedLines(sides: Sides): Map<string, Limit> {
  const repaired = sides.flat().filter(({ parts }) => parts.some((p) => isNew(p) && hasRepair(p)));
  if (repaired.length === 0) return new Map();
  const alike = sides.map((lines) => groupBy(lines, textOfLine));
  const texts = [...new Set(repaired.map(textOfLine))];
  return new Map(texts.map((text) => [text, limitOf(alike.map((side) => side.get(text) ?? []))]));
}

/** Only a line that a merge put there can be one too many. */
const isSpare = ({ parts }: Row) => parts.some(hasRepair) && !parts.some((part) => part.isAnchor);

/** The copies of one line that are too many. `copies` are in reading order. */
function spareOf(copies: Row[], { inOnePlace, apart }: Limit): Row[] {
  const spare: Row[] = [];
  let below: Row | undefined;
  for (const [index, row] of [...copies.entries()].reverse()) {
    const isBeside = (twin?: Row) => twin !== undefined && Math.abs(twin.place - row.place) <= 1;
    const most = [copies[index - 1], below].some(isBeside) ? inOnePlace : apart;
    if (isSpare(row) && copies.length - spare.length > most) spare.push(row);
    else below = row;
  }
  return spare;
}

/** Leaves no more copies of a repaired line than its limit. Those that stay are retyped. */
export function dropRepeats(parts: Part[], limits: Map<string, Limit>, retype: Retype): Part[] {
  if (limits.size === 0) return parts;
  const rows = rowsOf(parts);
  const dropped = new Set<Row>();
  for (const [text, copies] of groupBy(rows, textOfLine)) {
    const limit = limits.get(text);
    const spare = limit ? spareOf(copies, limit) : [];
    if (spare.length === 0) continue;
    for (const row of spare) dropped.add(row);
    const replaced = repairsAmong(copies.map((copy) => copy.parts));
    for (const [index, row] of copies.filter((copy) => !dropped.has(copy)).entries()) {
      row.parts = retype(row.parts, `copy ${index}${replaced}`);
    }
  }
  const left = rows.filter((row) => !dropped.has(row));
  return left.flatMap((row) =>
    row.lineBreak && row !== left.at(-1) ? [...row.parts, row.lineBreak] : row.parts,
  );
}
