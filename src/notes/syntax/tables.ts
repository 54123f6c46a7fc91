import { wikiLinkAt } from './inline/wiki-link';

/** The line under a table's header, such as `|---|:-:|`. */
export const TABLE_RULE = /(?:\|[ \t]*)?:?-+:?[ \t]*(?:\|[ \t]*:?-+:?[ \t]*){0,500}(?:\|[ \t]*)?$/y;

/** The cells of a row as [from, to], between its bars. The bar of `[[Title|alias]]` parts none. */
export function cellsOf(row: string): [number, number][] {
  const cells: [number, number][] = [];
  const stops = /\\.|\[(?=\[)|\|/g;
  let from = 0;
  for (let stop; (stop = stops.exec(row));) {
    if (stop[0] === '[') stops.lastIndex = stop.index + (wikiLinkAt(row, stop.index)?.length ?? 1);
    if (stop[0] !== '|') continue;
    if (stop.index > 0) cells.push([from, stop.index]);
    from = stop.index + 1;
  }
  if (row.slice(from).trim()) cells.push([from, row.length]);
  return cells;
}
