import type { Span } from './anchor';

interface Piece {
  node: Text;
  /** Where the node's first visible character stands in the page's text. */
  start: number;
  end: number;
}

/** A page's visible text: one space for any white space, and one line break between blocks. */
export interface PageText {
  text: string;
  pieces: Piece[];
}

const NOT_PROSE = 'script, style, noscript, textarea, select, svg, iframe, rt, annotation';

export function readPageText(root: Element): PageText {
  const parts: string[] = [];
  const pieces: Piece[] = [];
  let length = 0;
  let gap = '';

  const addText = (node: Text, keepsLines: boolean) => {
    const collapsed = node.data.replace(/\s+/g, (run) =>
      keepsLines && run.includes('\n') ? '\n' : ' ',
    );
    const words = collapsed.trim();
    const widenGap = (edge = '') => {
      if (gap !== '\n' && /\s/.test(edge)) gap = edge;
    };
    widenGap(collapsed[0]);
    if (!words) return;
    const part = (length > 0 ? gap : '') + words;
    parts.push(part);
    length += part.length;
    pieces.push({ node, start: length - words.length, end: length });
    gap = '';
    widenGap(collapsed.at(-1));
  };

  const addElement = (element: Element) => {
    if (element.matches(NOT_PROSE)) return;
    const { display, whiteSpace } = getComputedStyle(element);
    if (display === 'none') return;
    const breaksLine =
      element.localName === 'br' || !/^(inline|contents|ruby|math|$)/.test(display);
    if (breaksLine) gap = '\n';
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === Node.TEXT_NODE) addText(child as Text, whiteSpace.startsWith('pre'));
      else if (child.nodeType === Node.ELEMENT_NODE) addElement(child as Element);
    }
    if (breaksLine) gap = '\n';
  };

  addElement(root);
  return { text: parts.join(''), pieces };
}

function offsetInText({ node, start, end }: Piece, offsetInNode: number): number {
  const passed = node.data.slice(0, offsetInNode).trimStart().replace(/\s+/g, ' ');
  return Math.min(end, start + passed.length);
}

function offsetInNode({ node, start }: Piece, offsetInText: number): number {
  let offset = node.data.search(/\S/);
  let left = Math.max(0, offsetInText - start);
  for (const [run] of node.data.slice(offset).matchAll(/\s+|\S+/g)) {
    const width = run.trim().length || 1;
    if (left < width) break;
    left -= width;
    offset += run.length;
  }
  return Math.min(node.length, offset + left);
}

/** The text that a range covers, without white space at its ends. */
export function spanOf({ text, pieces }: PageText, range: Range): Span | undefined {
  const first = pieces.find(({ node }) => range.intersectsNode(node));
  const last = pieces.findLast(({ node }) => range.intersectsNode(node));
  if (!first || !last) return undefined;
  const from =
    first.node === range.startContainer ? offsetInText(first, range.startOffset) : first.start;
  const to = last.node === range.endContainer ? offsetInText(last, range.endOffset) : last.end;
  const covered = text.slice(from, to);
  const start = to - covered.trimStart().length;
  return covered.trim() ? { start, end: start + covered.trim().length } : undefined;
}

export function rangeOf({ pieces }: PageText, { start, end }: Span): Range | undefined {
  const first = pieces.find((piece) => piece.end > start);
  const last = pieces.findLast((piece) => piece.start < end);
  if (!first || !last) return undefined;
  const range = new Range();
  range.setStart(first.node, offsetInNode(first, start));
  range.setEnd(last.node, offsetInNode(last, end));
  return range;
}
