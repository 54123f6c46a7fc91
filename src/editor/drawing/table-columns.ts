// Each row of a table is a line of its own, so the browser cannot line its columns up. They are
// measured here, on a canvas, which takes no layout and knows the width of any script's letters.
import type { Editor } from 'codemirror';
import { directionOf } from '../../markdown/direction';
import { readBlock, type Block } from '../../notes/syntax/blocks';
import { cellWords, stretchesOf } from './line-styles';
import { drawnBlockAt } from './markdown-mode';
import { paint, STYLED_LENGTH } from './painting';

/** Cells further down that are wider than these wrap. */
const MEASURED_ROWS = 100;
const REMEMBERED_ROWS = 2000;
/** The size of code in a cell, as text-styles.css has it. */
const CODE_SIZE = 0.86;

export interface Table {
  dir: string;
  /** The width of each column's widest words, in em, and their alignment. */
  columns: [width: number, align: string][];
}

const alignmentOf = (rule: string) =>
  !rule.endsWith(':') ? '' : rule.startsWith(':') ? 'centred' : 'to-end';

/** Gives the widths of a row's cells in em, with marks hidden. Good for one font. */
function rowMeasurer(editor: Element): (row: string, block: Block) => number[] {
  const style = getComputedStyle(editor);
  const [size, family] = [parseFloat(style.fontSize), style.fontFamily];
  const codeFont = `${size * CODE_SIZE}px ${style.getPropertyValue('--mono')}`;
  const canvas = new OffscreenCanvas(0, 0).getContext('2d');
  const known = new Map<string, number[]>();

  function widthOf(text: string, style: string): number {
    if (!canvas || !text || style.includes('hidden')) return 0;
    const weight = /header|strong/.test(style) ? 650 : 400;
    canvas.font = `${weight} ${/code|maths/.test(style) ? codeFont : `${size}px ${family}`}`;
    return canvas.measureText(text).width / size + (/code|tag/.test(style) ? 0.6 : 0);
  }

  function measure(row: string, block: Block): number[] {
    const painting = paint(stretchesOf(row, block));
    return cellWords(row, block).map(([from, end]) => {
      let width = 0;
      for (const [to, style] of painting) {
        if (to <= from || from === end) continue;
        width += widthOf(row.slice(from, (from = Math.min(to, end))), style ?? '');
      }
      return width;
    });
  }

  return (row, block) => {
    if (known.size > REMEMBERED_ROWS) known.clear();
    const key = `${block.open} ${block.size} ${row}`;
    const widths = known.get(key) ?? measure(row.slice(0, STYLED_LENGTH), block);
    known.set(key, widths);
    return widths;
  };
}

export class Tables {
  /** By the number of each row that was asked for since the last change. */
  private readonly known = new Map<number, Table | undefined>();
  private measureRow: ReturnType<typeof rowMeasurer> | undefined;

  constructor(private readonly cm: Editor) {
    cm.on('change', () => this.known.clear());
    cm.on('swapDoc', () => this.known.clear());
    cm.on('refresh', () => {
      this.known.clear();
      this.measureRow = undefined;
    });
  }

  /** The table that a line is a row of, given that it is one. */
  at(line: number, block: Block): Table | undefined {
    const { cm, known } = this;
    let rule = block.open ? line + 1 : line;
    let table: Table | undefined;
    for (let text; !table && rule > 0 && (text = cm.getLine(rule)); rule--) {
      // The pattern spares most rows the reader.
      const isRule = /^[\s>|:-]+$/.test(text) && this.blockUnderHeader(rule).kind === 'table-rule';
      table = known.get(rule) ?? (isRule ? this.measure(rule) : undefined);
      if (table) known.set(rule, table).set(line, table);
    }
    return table;
  }

  /** Read afresh: after a key in the header, CodeMirror gets to the next line only later. */
  private blockUnderHeader(line: number): Block {
    return readBlock(drawnBlockAt(this.cm, line - 1), this.cm.getLine(line));
  }

  private measure(rule: number): Table {
    const { cm } = this;
    const measureRow = (this.measureRow ??= rowMeasurer(cm.getWrapperElement()));
    const header = cm.getLine(rule - 1);
    const rows = [measureRow(header, drawnBlockAt(cm, rule - 1))];
    const ruleBlock = this.blockUnderHeader(rule);
    for (let line = rule + 1, block = ruleBlock; rows.length < MEASURED_ROWS; line++) {
      const text = cm.getLine(line) ?? '';
      block = readBlock(block, text);
      if (block.kind !== 'table') break;
      rows.push(measureRow(text, block));
    }
    const ruleText = cm.getLine(rule);
    return {
      dir: directionOf(header),
      columns: cellWords(ruleText, ruleBlock).map(([from, to], column) => [
        // In steps of half an em, so that not every key moves the columns.
        Math.ceil(2 * Math.max(2, ...rows.map((row) => row[column] ?? 0)) + 0.3) / 2,
        alignmentOf(ruleText.slice(from, to)),
      ]),
    };
  }
}
