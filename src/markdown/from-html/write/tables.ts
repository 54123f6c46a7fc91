import { linesOf, type Cell, type Row, type Table } from '../content';
import { withoutBold, writeLines } from './lines';

const RULERS = new Map(Object.entries({ center: ':---:', right: '---:' }));

const rowText = (cells: string[]) => `| ${cells.join(' | ')} |`;
const linesIn = (cell?: Cell) => linesOf(cell?.blocks ?? []);

/** Markdown has no table without a header, so one that had none gets an empty one. */
export function writeTable({ head, rows }: Table): string {
  const width = rows.reduce((most, row) => Math.max(most, row.length), head?.length ?? 0);
  const columns = (row: Row = []) => Array.from({ length: width }, (_, column) => row[column]);
  return [
    columns(head).map((cell) => writeLines(withoutBold(linesIn(cell)), 'cell')),
    columns(head ?? rows[0]).map((cell) => RULERS.get(cell?.align ?? '') ?? '---'),
    ...rows.map((row) => row.map((cell) => writeLines(linesIn(cell), 'cell'))),
  ]
    .map(rowText)
    .join('\n');
}
