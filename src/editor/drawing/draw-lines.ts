// Draws markdown as it is typed. docs/internals/editor.md explains how, and why in this way.
import type { Editor, LineHandle } from 'codemirror';
import { once } from '../../base/once';
import { isCode, type Block } from '../../notes/syntax/blocks';
import { fitCaretToLetters } from '../codemirror-internals';
import { getTop, settleAtTop } from '../document/place';
import { followCaretLines } from './caret-lines';
import { linesInView } from './lines-in-view';
import { drawnBlockAt, MARKDOWN_MODE } from './markdown-mode';
import { keepPaintedColours } from './painted-colours';
import { redrawLine } from './redraw';
import { fillCells, hangLine } from './shape-line';
import { Tables } from './table-columns';

/** A wider table is shown as it is written: its cells would be a letter or two wide. */
const MOST_COLUMNS = 12;

const isRow = ({ kind, size }: Block) =>
  (kind === 'table' || kind === 'table-rule') && size <= MOST_COLUMNS;

function classOf({ kind, fence, open, continues, size }: Block): string {
  if (kind === 'fence') return fence ? 'code-top' : 'code-bottom';
  if (kind === 'heading') return `heading-line-${size}`;
  if (kind === 'table' && open) return 'header-line';
  return kind === 'front-matter' && continues && !open ? 'rule-line' : `${kind}-line`;
}

interface Options {
  showsSource: boolean;
  notice(message: string): void;
  signal: AbortSignal;
}

/** Returns the switch between the drawn note and its source. */
export function drawLines(
  cm: Editor,
  { showsSource, notice, signal }: Options,
): (showsSource: boolean) => void {
  const revealedOf = followCaretLines(cm, signal);
  const tables = new Tables(cm);
  /** The columns that each row was drawn with. */
  const drawnRows = new WeakMap<LineHandle, string>();

  const onDemand = (what: string, load: () => Promise<void>) =>
    once(() => load().catch((error) => notice(`${what} could not be loaded: ${String(error)}`)));
  const colourCode = onDemand('The colours of code', async () => {
    const { colourCode } = await import(/* webpackChunkName: "code-colours" */ './code-colours');
    if (!signal.aborted) colourCode(cm, signal);
  });
  const editInCells = onDemand('A part of the editor for tables', async () => {
    const { editInCells } = await import(/* webpackChunkName: "cells" */ './cell-editing');
    if (!signal.aborted) editInCells(cm, signal);
  });

  cm.on('renderLine', (_cm, handle, element) => {
    // The empty document that EasyMDE starts with is in no mode.
    if (cm.getMode().name !== MARKDOWN_MODE) return;
    const line = cm.getLineNumber(handle);
    const content = element.firstChild;
    if (line === null || !(content instanceof HTMLElement)) return;
    const { classList } = element;
    const block = drawnBlockAt(cm, line);
    if (isCode(block)) classList.add('code-line');
    drawnRows.delete(handle);
    if (showsSource) return;

    const table = isRow(block) && tables.at(line, block);
    if (block.kind.startsWith('table') && !table) return;
    classList.add('drawn', classOf(block));
    // What a search has found must be seen, also in an address.
    const found = (style: string) => content.querySelector(`${style}.cm-match`);
    const revealed = revealedOf(handle);
    if (revealed || found(':is(.cm-hidden, .cm-bar)')) classList.add('revealed');
    if (revealed === 'all' || found('.cm-lead')) classList.add('lead-revealed');
    if (block.containers.length > 0) hangLine(element, content, block);
    if (block.kind === 'code' && block.fence) void colourCode();
    if (table) {
      fillCells(content, table);
      drawnRows.set(handle, JSON.stringify(table));
      void editInCells();
    }
  });

  cm.on('swapDoc', keepPaintedColours);

  // A key in one cell can widen its column in every row.
  cm.on('change', () => {
    for (const line of linesInView(cm)) {
      const handle = cm.getLineHandle(line);
      const drawn = drawnRows.get(handle);
      if (drawn && drawn !== JSON.stringify(tables.at(line, drawnBlockAt(cm, line)))) {
        redrawLine(cm, handle);
      }
    }
  });

  // Or the caret would be as tall as a heading's margin, or as all the rows of a wrapped cell.
  fitCaretToLetters(cm);

  return (shows) => {
    showsSource = shows;
    const top = getTop(cm);
    cm.refresh();
    settleAtTop(cm, top);
  };
}
