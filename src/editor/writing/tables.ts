import type { Editor } from 'codemirror';
import { cellsOf } from '../../notes/syntax/tables';
import { blockAt } from '../drawing/markdown-mode';
import { editLines, type LineEdit } from './line-edits';
import { blockAround } from './outline';
import { TO_TYPE_OVER } from './typed-marks';

const NO_TABLE = 'Put the caret in a table first.';

/** A row's cells as [from, to] in its line, each between two bars. */
function rowAt(cm: Editor, line: number) {
  const { start, kind, size, open } = blockAt(cm, line);
  const text = cm.getLine(line);
  const cells = cellsOf(text.slice(start)).map(([from, to]) => [start + from, start + to] as const);
  const isRule = kind === 'table-rule';
  const isEmpty = !/[^\s|]/.test(text.slice(start));
  return { line, text, start, cells, columns: size, isRule, isHeader: open, isEmpty };
}

type Row = ReturnType<typeof rowAt>;

const isBodyRow = (cm: Editor, line: number) => {
  const block = line <= cm.lastLine() && blockAt(cm, line);
  return block && block.kind === 'table' && !block.open;
};

/** The caret's row and column, if the selection is within one line of a table. */
function cellAtCaret(cm: Editor): { row: Row; column: number } | undefined {
  const { line, ch } = cm.getCursor('from');
  if (cm.getCursor('to').line > line || !blockAt(cm, line).kind.startsWith('table'))
    return undefined;
  const row = rowAt(cm, line);
  const index = row.cells.findIndex(([, to]) => ch <= to);
  return {
    row,
    column: Math.max(0, Math.min(index < 0 ? row.cells.length - 1 : index, row.columns - 1)),
  };
}

const newCell = ({ isRule }: Row) => (isRule ? ' --- |' : '  |');

/** Markdown lets a row go without its last bar and its last cells. This writes them out. */
function completion(row: Row): LineEdit[] {
  const { line, text, cells, columns } = row;
  const isOpen = cells.at(-1)?.[1] === text.length;
  const insert = (isOpen ? ' |' : '') + newCell(row).repeat(Math.max(0, columns - cells.length));
  return insert ? [{ line, at: text.trimEnd().length, remove: 0, insert }] : [];
}

/** Selects the cell's words, so that typing replaces them. */
function goToCell(cm: Editor, line: number, column: number): void {
  if (!rowAt(cm, line).cells[column]) editLines(cm, completion(rowAt(cm, line)));
  const { text, cells } = rowAt(cm, line);
  const [from, to] = cells[column] ?? [text.length, text.length];
  const cell = text.slice(from, to);
  const words = cell.trim();
  const ch = from + (words ? cell.indexOf(words) : Math.min(1, cell.length));
  cm.setSelection({ line, ch }, { line, ch: ch + words.length }, { origin: TO_TYPE_OVER });
}

/** Below the row, or below the rule if that is the header. */
function addRow(cm: Editor, row: Row): void {
  const { line, text, start, columns } = row.isHeader ? rowAt(cm, row.line + 1) : row;
  const added = `\n${text.slice(0, start)}|${'  |'.repeat(columns)}`;
  const count = cm.lineCount();
  cm.replaceRange(added, { line, ch: text.length }, undefined, 'command');
  if (cm.lineCount() > count) goToCell(cm, line + 1, 0);
}

/** The row becomes the blank line that ends a table, and the caret goes below it. */
function leaveTable(cm: Editor, { line, text, start }: Row): void {
  const lead = text.slice(0, start);
  cm.setSelection({ line, ch: lead.trimEnd().length }, { line, ch: text.length });
  cm.replaceSelection(`\n${lead}`, 'end', 'command');
}

function nextCell(cm: Editor, row: Row, column: number): void {
  const isBeforeCells = cm.getCursor('to').ch < (row.cells[0]?.[0] ?? 0);
  const below = row.line + (row.isHeader ? 2 : 1);
  if (!row.isRule && isBeforeCells) goToCell(cm, row.line, 0);
  else if (!row.isRule && column + 1 < row.columns) goToCell(cm, row.line, column + 1);
  else if (isBodyRow(cm, below)) goToCell(cm, below, 0);
  else addRow(cm, row);
}

function previousCell(cm: Editor, row: Row, column: number): void {
  if (!row.isRule && column > 0) return goToCell(cm, row.line, column - 1);
  if (row.isHeader) return goToCell(cm, row.line, 0);
  const above = row.line - (rowAt(cm, row.line - 1).isRule ? 2 : 1);
  goToCell(cm, above, row.columns - 1);
}

/** Enter, Tab or Shift-Tab. Returns false if the key should do what it does anywhere else. */
export function pressInTable(cm: Editor, key: string): boolean {
  const { row, column = 0 } = cellAtCaret(cm) ?? {};
  // To markdown, words right under a table are a row of it. To their writer they are not.
  if (!row?.text.includes('|')) return false;
  if (key === 'Tab') nextCell(cm, row, column);
  else if (key === 'Shift-Tab') previousCell(cm, row, column);
  else if (row.isHeader && cm.getCursor('to').ch <= row.start) return false;
  else if (row.isEmpty && !row.isHeader && !isBodyRow(cm, row.line + 1)) leaveTable(cm, row);
  else addRow(cm, row);
  return true;
}

/** Someone who starts an empty row with `|` is writing it out by hand, so its own bars go. */
export function yieldToTypedRows(cm: Editor): void {
  const onInput = (event: InputEvent) => {
    if (event.inputType !== 'insertText' || !event.data?.startsWith('|') || cm.isReadOnly()) return;
    const { row, column } = cellAtCaret(cm) ?? {};
    if (!row?.isEmpty || row.isHeader || column !== 0) return;
    const { line, start, text, cells } = row;
    if (cm.getCursor().ch > (cells[0]?.[1] ?? -1) || cells.at(-1)?.[1] === text.length) return;
    event.preventDefault();
    cm.operation(() => {
      cm.setSelection({ line, ch: start }, { line, ch: text.length });
      cm.replaceSelection(event.data ?? '', 'end', '+input');
    });
  };
  // In the capture phase, to come before the listener that types replayed text.
  cm.getInputField().addEventListener('beforeinput', onInput, true);
}

/** Edits each row of the table, which first gets all its bars and cells. */
function editRows(cm: Editor, line: number, editOf: (row: Row) => Omit<LineEdit, 'line'>): void {
  const { first, last } = blockAround(cm, line);
  const rows = () => Array.from({ length: last - first + 1 }, (_, at) => rowAt(cm, first + at));
  const opening = ({ line, text, start }: Row): LineEdit[] =>
    text[start] === '|' ? [] : [{ line, at: start, remove: 0, insert: '| ' }];
  editLines(
    cm,
    rows().flatMap((row) => [...opening(row), ...completion(row)]),
  );
  editLines(
    cm,
    rows().map((row) => ({ line: row.line, ...editOf(row) })),
  );
}

/** Leaves the caret in the new column's header. */
export function addColumn(cm: Editor, side: 'before' | 'after'): string | void {
  const { row, column = 0 } = cellAtCaret(cm) ?? {};
  if (!row) return NO_TABLE;
  editRows(cm, row.line, (each) => {
    const [from = 0, to = 0] = each.cells[column] ?? [];
    return { at: side === 'before' ? from : to + 1, remove: 0, insert: newCell(each) };
  });
  goToCell(cm, blockAround(cm, row.line).first, side === 'before' ? column : column + 1);
}

export function removeColumn(cm: Editor): string | void {
  const { row, column = 0 } = cellAtCaret(cm) ?? {};
  if (!row) return NO_TABLE;
  if (row.columns === 1) return 'This is the only column. To remove the table, delete its lines.';
  editRows(cm, row.line, ({ cells }) => {
    const [from = 0, to = -1] = cells[column] ?? [];
    return { at: from, remove: to + 1 - from, insert: '' };
  });
  goToCell(cm, row.line, Math.min(column, row.columns - 2));
  // Nothing stays selected, for the next key to erase.
  cm.setCursor(cm.getCursor('to'));
}
