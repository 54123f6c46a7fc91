// KaTeX writes MathML 3, and Chromium draws only MathML Core. What Core lacks becomes a letter of
// its own, or a class for maths.css.
import { escapeHtml } from '../markup';
import { styledLetters } from './letters';

interface MathNode {
  name: string;
  attributes: Record<string, string>;
  children: MathNode[];
  /** Escaped. */
  text: string;
}

/** Laying out stretchy signs takes ever longer with depth. No formula that is read comes near this. */
const DEEPEST = 100;
const TOKENS = new Set(['mi', 'mo', 'mn', 'mtext']);
const COMBINING_ARROW = '\u20d7';
const FUNCTION_APPLICATION = '\u2061';

function parse(markup: string): MathNode {
  const root: MathNode = { name: '', attributes: {}, children: [], text: '' };
  const open = [root];
  for (const [, slash, name = '', written = '', text] of markup.matchAll(
    /<(\/?)(\w+)([^>]*)>|([^<]+)/g,
  )) {
    const parent = open.at(-1) ?? root;
    if (text) parent.text += text;
    else if (slash) open.pop();
    else {
      const pairs = Array.from(written.matchAll(/(\w+) ?="([^"]*)"/g), (it) => it.slice(1));
      const node = { name, attributes: Object.fromEntries(pairs), children: [], text: '' };
      parent.children.push(node);
      if (!written.endsWith('/') && open.push(node) > DEEPEST) throw new RangeError('too deep');
    }
  }
  return root;
}

function addClass({ attributes }: MathNode, name: string): void {
  attributes.class = `${attributes.class ?? ''} ${name}`.trim();
}

function markCells({ attributes, children: rows }: MathNode): void {
  const listed = (name: string) => attributes[name]?.trim().split(' ') ?? [];
  const [aligns, columnLines, rowLines] = ['columnalign', 'columnlines', 'rowlines'].map(listed);
  // The table that sets a `\tag` beside a formula must not shrink the formula.
  if (attributes.width) attributes.displaystyle = 'true';
  const isTight = attributes.columnspacing?.startsWith('0em');
  for (const [rowIndex, row] of rows.entries()) {
    // The cells that have a class already are the margins and number of an equation.
    for (const [index, cell] of row.children.filter((it) => !it.attributes.class).entries()) {
      const align = aligns?.[index] ?? aligns?.at(-1);
      if (align) addClass(cell, (cell.attributes.columnalign = align));
      if (isTight) addClass(cell, 'tight');
      if (/solid|dashed/.test(columnLines?.[index] ?? '')) addClass(cell, 'line-right');
      if (/solid|dashed/.test(rowLines?.[rowIndex] ?? '')) addClass(cell, 'line-bottom');
      // The margins of a `\tag`.
      if (cell.attributes.width) addClass(cell, 'margin');
    }
  }
}

function mend(node: MathNode, next: MathNode | undefined): void {
  const { name, attributes, children } = node;
  const { mathvariant, notation = '' } = attributes;
  if (TOKENS.has(name) && children.length > 0) {
    // An HTML parser takes the elements inside a token for HTML.
    if (name === 'mo' && attributes.lspace !== '0em') addClass(node, 'operator');
    node.name = 'mrow';
  } else if (mathvariant && mathvariant !== 'normal') {
    node.text = styledLetters(node.text, mathvariant);
    attributes.mathvariant = 'normal';
  } else if (node.text === FUNCTION_APPLICATION) {
    if (next && !/^[([]$/.test(next.text)) attributes.rspace = '0.17em';
  } else if (node.text === COMBINING_ARROW) {
    // It has no width, and would stand to the left of its letter.
    node.text = '→';
    attributes.mathsize = '65%';
  } else if (/^′+$/.test(node.text)) addClass(node, 'prime');
  else if (name === 'menclose') {
    node.name = 'mrow';
    for (const kind of notation.split(' ')) addClass(node, `enclose-${kind}`);
  } else if (name === 'mtable') markCells(node);
  else if (/^m(?:over|under)$/.test(name) && children[1]?.text === '‾') {
    // Few fonts can stretch this sign.
    node.name = 'mrow';
    children.pop();
    addClass(node, name === 'mover' ? 'enclose-top' : 'enclose-bottom');
  } else if (attributes.accent && children[1]) children[1].attributes.stretchy ??= 'false';
}

function write(node: MathNode, index: number, siblings: MathNode[]): string {
  mend(node, siblings[index + 1]);
  const pairs = Object.entries(node.attributes).map(([key, value]) => ` ${key}="${value}"`);
  const content = node.text + node.children.map(write).join('');
  return `<${node.name}${pairs.join('')}>${content}</${node.name}>`;
}

/** The `<math>` in KaTeX's markup, annotated with the TeX as its writer wrote it. */
export function toMathmlCore(markup: string, tex: string): string {
  const math = parse(markup.slice(markup.indexOf('<math'), markup.lastIndexOf('</span>')));
  const annotation = math.children[0]?.children[0]?.children.at(-1);
  if (annotation) annotation.text = escapeHtml(tex);
  return math.children.map(write).join('');
}
