// Excel and Google Sheets.
import { all, isBlank, retag, styleOf } from './elements';

const NUMERIC = /^[^\p{L}]*\d[^\p{L}]*$/u;

const hasExcelFormat = ({ className }: Element) => /^xl\d+$/.test(className);

/** Excel hides the end of a text that is too long for its cell. */
function showCutText(table: HTMLElement): void {
  for (const span of all(table, 'td span')) {
    if (styleOf(span, 'display') === 'none') span.removeAttribute('style');
  }
}

/** A sheet marks no header. A first row that is full, and has no number, is taken for one. */
function guessHeader({ rows }: HTMLTableElement): void {
  const cells = [...(rows[0]?.cells ?? [])];
  const isName = (cell: Element) => !isBlank(cell) && !NUMERIC.test(cell.textContent);
  if (rows.length < 2 || cells.length < 2 || !cells.every(isName)) return;
  for (const cell of cells) {
    const header = retag(cell, 'th');
    for (const name of ['colspan', 'rowspan', 'align', 'style']) {
      const value = cell.getAttribute(name);
      if (value) header.setAttribute(name, value);
    }
  }
}

export function readSpreadsheets(root: HTMLElement): void {
  const saysExcel = root.ownerDocument.querySelector('meta[content="Excel.Sheet"]') !== null;
  for (const table of all<HTMLTableElement>(root, 'table')) {
    const isExcel = saysExcel || all(table, 'td[class^=xl]').some(hasExcelFormat);
    if (isExcel) showCutText(table);
    if (isExcel || table.closest('google-sheets-html-origin, [data-sheets-root]'))
      guessHeader(table);
  }
}
