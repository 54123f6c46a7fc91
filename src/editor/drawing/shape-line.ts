// Gives a line that CodeMirror has built its shape. CodeMirror keeps hold of the text nodes alone,
// so they may be put into other elements, and it still measures every letter where it stands.
import { isCode, isQuoted, type Block } from '../../notes/syntax/blocks';
import { QUOTE } from '../../notes/syntax/line-cursor';
import type { Table } from './table-columns';

/** In em. */
const LIST_STEP = 1.6;
const QUOTE_STEP = 1;
const DIGIT = 0.6;
/** Deeper lines hang no further, or a narrow window would have no room for their words. */
const DEEPEST = 16;

const has = (node: Node | null | undefined, name: string) =>
  node instanceof Element && node.classList.contains(name);

function span(className: string, property?: string, value?: number): HTMLElement {
  const element = Object.assign(document.createElement('span'), { className });
  if (property) element.style.setProperty(property, String(value));
  return element;
}

/** Indents a line by its lists and quotes, and hangs its lead in the room that this makes. */
export function hangLine(line: HTMLElement, content: Element, block: Block): void {
  const lead = span('lead');
  for (let node; (node = content.firstChild) && has(node, 'cm-lead');) lead.append(node);
  if (lead.firstChild) content.prepend(lead);
  // Words typed under a list count as part of its last item, but were not meant to hang with it.
  else if (!isCode(block) && !(isQuoted(block) && block.kind !== 'blank')) return;

  let hang = 0;
  for (const indent of block.containers) {
    if (indent === QUOTE) line.append(span('quote-bar', '--at', hang));
    hang = Math.min(DEEPEST, hang + (indent === QUOTE ? QUOTE_STEP : LIST_STEP));
  }
  const digits = /\d+/.exec(lead.textContent ?? '')?.[0].length ?? 0;
  if (digits && lead.querySelector('.cm-box')) hang += LIST_STEP;
  hang += DIGIT * Math.max(0, digits - 2);
  if (hang) line.style.setProperty('--hang', hang.toFixed(1));
}

/** Puts a row's words into cells. A cell opens with the bar before it; the last takes what is left. */
export function fillCells(content: HTMLElement, { dir, columns }: Table): void {
  const cells = columns.map(([width, align]) => span(`cell ${align}`, '--width', width));
  const nodes = [...content.childNodes].filter((node) => !has(node, 'lead'));
  const start = nodes.findIndex((node) => has(node, 'cm-table'));
  let column = 0;
  for (const [index, node] of nodes.entries()) {
    if (has(node, 'cm-bar') && index > start) column++;
    if (index < start && node instanceof Element) node.classList.add('cm-padding');
    cells[Math.min(column, cells.length - 1)]?.append(node);
  }
  content.append(...cells);
  content.classList.add('cells');
  content.dir = dir;
  content.style.setProperty('--columns', String(cells.length));
}
