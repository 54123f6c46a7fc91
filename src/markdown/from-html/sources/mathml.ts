// TeX for the MathML that KaTeX and MathJax write, as Chromium does not copy the TeX beside it.

const pairs = (table: Record<string, string>) => new Map(Object.entries(table));
const ESCAPES = pairs({ '\\': '\\backslash ', '^': '\\hat{}', '~': '\\sim ', '\u00a0': '\\ ' });
const ACCENTS = pairs({
  '^': 'hat',
  '~': 'tilde',
  '˙': 'dot',
  '¨': 'ddot',
  ˉ: 'bar',
  '¯': 'bar',
  '‾': 'overline',
  '\u20d7': 'vec',
  '→': 'overrightarrow',
  '⏞': 'overbrace',
});
const UNDERLINES = pairs({ '‾': 'underline', '⏟': 'underbrace' });
/** A set such as ℝ differs from the letter R by this alone. */
const FACES = pairs({
  bold: 'mathbf',
  'bold-italic': 'boldsymbol',
  'double-struck': 'mathbb',
  script: 'mathcal',
  fraktur: 'mathfrak',
});
const FENCE = /^[()[\]{}|∣∥⟨⟩⌊⌋⌈⌉]$/;
/** MathML marks a product or a function's argument with signs that are not shown. */
const INVISIBLE = /[\u200b\u2061-\u2064]/g;

const escaped = (text: string) =>
  text
    .replace(INVISIBLE, '')
    .replace(/[\\^~\u00a0{}#$%&_]/g, (sign) => ESCAPES.get(sign) ?? `\\${sign}`);

function tokenOf(token: Element): string {
  const text = escaped(token.textContent);
  const face = FACES.get(token.getAttribute('mathvariant') ?? '');
  if (face) return `\\${face}{${text}}`;
  if (token.localName === 'mtext') return token.textContent.trim() ? `\\text{${text}}` : '\\ ';
  return /^[a-z]{2,}$/i.test(text) ? `\\operatorname{${text}}` : text;
}

const isFence = (part?: Element) =>
  part?.localName === 'mo' && part.getAttribute('fence') === 'true' && FENCE.test(part.textContent);

/** Brackets at its ends grow with what they hold. */
function rowOf(row: Element, parts: string[]): string {
  const [first, last] = [row.children[0], row.children[parts.length - 1]];
  if (parts.length < 2 || !(isFence(first) || isFence(last))) return parts.join('');
  const fence = (part = '') => part.replace('∣', '|').replace('∥', '\\|');
  const left = isFence(first) ? fence(parts.shift()) : '.';
  const right = isFence(last) ? fence(parts.pop()) : '.';
  return `\\left${left}${parts.join('')}\\right${right}`;
}

export function texOf(element: Element): string {
  const parts = [...element.children].map(texOf);
  const [a = '', b = '', c = ''] = parts;
  const base = element.firstElementChild?.childElementCount ? `{${a}}` : a || '{}';
  const mark = element.children[1]?.textContent ?? '';
  const isOperator = element.firstElementChild?.matches('mo') && /^[∑∏∐∫∬∮⋀⋁⋂⋃⨁⨂]$/.test(a);
  switch (element.localName) {
    case 'mi':
    case 'mn':
    case 'mo':
    case 'mtext':
      return tokenOf(element);
    case 'mfrac':
      return /^0(px)?$/.test(element.getAttribute('linethickness') ?? '')
        ? `{${a}\\atop ${b}}`
        : `\\frac{${a}}{${b}}`;
    case 'msqrt':
      return `\\sqrt{${parts.join('')}}`;
    case 'mroot':
      return `\\sqrt[${b}]{${a}}`;
    case 'msup':
      return /^′+$/.test(b) ? base + "'".repeat(b.length) : `${base}^{${b}}`;
    case 'msub':
      return `${base}_{${b}}`;
    case 'msubsup':
    case 'munderover':
      return `${base}_{${b}}^{${c}}`;
    case 'mover':
      return ACCENTS.has(mark) ? `\\${ACCENTS.get(mark)}{${a}}` : `\\overset{${b}}{${a}}`;
    case 'munder':
      if (UNDERLINES.has(mark)) return `\\${UNDERLINES.get(mark)}{${a}}`;
      return isOperator ? `${a}_{${b}}` : `\\underset{${b}}{${a}}`;
    case 'mtable':
      return `\\begin{matrix}${parts.join(' \\\\ ')}\\end{matrix}`;
    case 'mtr':
    case 'mlabeledtr':
      return parts.join(' & ');
    case 'menclose':
      return `\\${element.matches('[notation*=strike]') ? 'cancel' : 'boxed'}{${parts.join('')}}`;
    case 'mspace':
      return element.matches('[linebreak=newline]') ? '\\\\ ' : '\\ ';
    case 'mphantom':
    case 'annotation':
    case 'annotation-xml':
      return '';
    default:
      return rowOf(element, parts);
  }
}
