import { isBlank, linesOf, type Cell, type Row, type Table } from '../content';

/** Spans cost the page a few bytes and the note a cell each. */
const WIDEST_SPANNED = 64;

export const childrenOf = (parent: Element): Element[] => {
  const children = [];
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    children.push(child);
  }
  return children;
};

/** Whether it arranges a page, or holds what a markdown cell cannot. Its cells are then lines. */
export function isLayout(table: HTMLTableElement): boolean {
  return (
    table.matches('[role=presentation]') ||
    table.querySelector('table, pre, blockquote, td :is(h1, h2, h3)') !== null ||
    table.querySelector('tr > :not(td, th, script, template, style)') !== null ||
    [...table.rows].every((row) => row.childElementCount < 2)
  );
}

const isBold = (cell: Cell) =>
  linesOf(cell.blocks).every((line) => line.every((piece) => piece.look.strong || isBlank(piece)));

/** `rows` are those that show, and `readCell` gives nothing for a cell that does not. */
export function readTable(
  table: Element,
  rows: Element[],
  readCell: (cell: Element, row: Element) => Cell | undefined,
): Table | undefined {
  const coveredUntil: number[] = [];
  const grid = rows.map((element, rowIndex) => {
    const cells: Row = [];
    let allHeaders = true;
    for (const child of childrenOf(element)) {
      const cell = readCell(child, element);
      if (!cell) continue;
      const { colSpan, rowSpan } = child as HTMLTableCellElement;
      const isEmpty = cell.blocks.length === 0;
      allHeaders &&= isEmpty || child.localName === 'th' || (rowIndex < 2 && isBold(cell));
      while ((coveredUntil[cells.length] ?? 0) > rowIndex) cells.push(undefined);
      const width = Math.max(1, Math.min(colSpan, WIDEST_SPANNED - cells.length));
      for (let step = 0; step < width; step++) {
        if (cells.length < WIDEST_SPANNED) coveredUntil[cells.length] = rowIndex + rowSpan;
        cells.push(step === 0 ? cell : undefined);
      }
    }
    while (cells.length > 0 && !cells.at(-1)) cells.pop();
    return { cells, isHead: allHeaders || element.parentElement?.localName === 'thead' };
  });
  const written = grid.filter(({ cells }) => cells.some((cell) => cell?.blocks.length));
  if (written.length === 0) return undefined;
  const hasHead = written[0]?.isHead && !table.hasAttribute('data-headless');
  const head = hasHead ? written.shift()?.cells : undefined;
  return { kind: 'table', head, rows: written.map(({ cells }) => cells) };
}
