// Frozen, as release 1 had it: a change here makes a repeated import add copies. See ../identity.ts.
// The GFM plugin's tables fall back to raw HTML, shift cells under a rowspan and turn `||` into `|`.
import type TurndownService from 'turndown';

/** Spans cost the page a few bytes and the note a cell each. */
const WIDEST_SPANNED = 64;
const RULERS: Record<string, string> = { center: ':---:', right: '---:' };

function isLayout(table: HTMLTableElement): boolean {
  return (
    table.matches('[role=presentation]') ||
    table.querySelector('table, pre, blockquote, td :is(h1, h2, h3), tr > :not(td, th)') !== null ||
    [...table.rows].every((row) => row.cells.length < 2)
  );
}

/**
 * A table that arranges a page, or holds what a markdown cell cannot, becomes plain blocks. So do
 * cells that were cut out of their table.
 */
export function unwrapLayoutTables(root: HTMLElement): void {
  const tables = new Set<Element | null>(
    [...root.querySelectorAll('table')].filter((table) => !isLayout(table)),
  );
  const parts = [...root.querySelectorAll('table, caption, thead, tbody, tfoot, tr, th, td')];
  for (const part of parts.filter((part) => !tables.has(part.closest('table')))) {
    const block = root.ownerDocument.createElement('div');
    while (part.firstChild) block.append(part.firstChild);
    part.replaceWith(block);
  }
}

type Grid = (HTMLTableCellElement | undefined)[][];

/** Each cell in its true column. The places that a span covers stay empty. */
function gridOf(table: HTMLTableElement): Grid {
  const coveredUntil: number[] = [];
  return [...table.rows].map((row, rowIndex) => {
    const line: Grid[number] = [];
    for (const cell of row.cells) {
      while ((coveredUntil[line.length] ?? 0) > rowIndex) line.push(undefined);
      const width = Math.max(1, Math.min(cell.colSpan, WIDEST_SPANNED - line.length));
      for (let step = 0; step < width; step++) {
        coveredUntil[line.length] = rowIndex + cell.rowSpan;
        line.push(step === 0 ? cell : undefined);
      }
    }
    while (line.length > 0 && !line.at(-1)) line.pop();
    return line;
  });
}

function rulerOf(cell?: HTMLTableCellElement): string {
  return RULERS[cell?.getAttribute('align') ?? cell?.style.textAlign ?? ''] ?? '---';
}

export function addTableRules(service: TurndownService): void {
  const converted = new WeakMap<Node, string>();
  const textOf = (part?: Node | null) => (part && converted.get(part)) ?? '';

  service.addRule('tablePart', {
    filter: ['th', 'td', 'caption'],
    replacement(content, node) {
      const lines = content.split('\n').map((line) => line.trim().replace(/^#+ /, ''));
      converted.set(node, lines.filter(Boolean).join('<br>').replaceAll('|', '\\|'));
      return '';
    },
  });
  service.addRule('table', {
    filter: 'table',
    replacement(_content, node) {
      const table = node as HTMLTableElement;
      const [head, ...body] = gridOf(table).filter((line) => line.some(textOf));
      if (!head) return `\n\n${textOf(table.caption)}\n\n`;
      const width = body.reduce((most, line) => Math.max(most, line.length), head.length);
      const fullHead = Array.from({ length: width }, (_, column) => head[column]);
      const rows = [
        fullHead.map(textOf),
        fullHead.map(rulerOf),
        ...body.map((line) => line.map(textOf)),
      ];
      const text = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
      return `\n\n${textOf(table.caption)}\n\n${text}\n\n`;
    },
  });
}
