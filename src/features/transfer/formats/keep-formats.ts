// Keep gives a note twice: as plain text, and as HTML with its bold, italics and headings. People
// type `- ` and `#tags` into Keep and mean them, which a conversion of the HTML would escape. So
// the plain text stays the note, and the HTML only says where marks go.
import { blockLines } from '../../../notes/syntax/block-lines';
import { isLiteral } from '../../../notes/syntax/blocks';
import { readInline } from '../../../notes/syntax/inline/inline';
import { shownLine } from '../../../notes/syntax/shown-text';
import { wordsStart } from '../../../notes/syntax/spans';
import { tagsOf } from '../../../notes/syntax/tags';

const FORMATS = [
  { tag: 'b', mark: '**', elements: 'b, strong', style: /font-weight:\s*(bold|[6-9]00)/i },
  { tag: 'i', mark: '*', elements: 'i, em', style: /font-style:\s*italic/i },
  { tag: 's', mark: '~~', elements: 's, del', style: /text-decoration[^;]*line-through/i },
  { tag: 'u', elements: 'u', style: /text-decoration[^;]*underline/i },
];
type Format = (typeof FORMATS)[number];

const MAY_HAVE_FORMATS =
  /font-weight:\s*(bold|[6-9]00)|italic|underline|line-through|<(h[1-6]|[bius]|strong|em|del)[\s>]/i;

/** Characters of the plain text, with no space among them, that look alike. */
interface Word {
  from: number;
  to: number;
  formats: Format[];
  /** Of the heading that it is in, or 0. */
  level: number;
}

function lookOf(node: Node): Pick<Word, 'formats' | 'level'> {
  const around: Element[] = [];
  for (let at = node.parentElement; at; at = at.parentElement) around.push(at);
  // An address is underlined because it is a link.
  const isLink = around.some((it) => it.matches('a'));
  const formats = FORMATS.filter(
    ({ tag, elements, style }) =>
      !(isLink && tag === 'u') &&
      around.some((it) => it.matches(elements) || style.test(it.getAttribute('style') ?? '')),
  );
  const heading = around.find((it) => /^H[1-6]$/.test(it.nodeName));
  return { formats, level: Number(heading?.nodeName[1] ?? 0) };
}

/** Undefined if the two do not have the same words. */
function wordsOf(plain: string, html: string): Word[] | undefined {
  const page = new DOMParser().parseFromString(html, 'text/html');
  const texts = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  const words: Word[] = [];
  let at = 0;
  for (let node; (node = texts.nextNode());) {
    const look = lookOf(node);
    for (const word of node.nodeValue?.match(/\S+/g) ?? []) {
      while (/\s/.test(plain.charAt(at))) at++;
      if (!plain.startsWith(word, at)) return undefined;
      words.push({ from: at, to: (at += word.length), ...look });
    }
  }
  return plain.slice(at).trim() ? undefined : words;
}

/** `words` count from the start of the line. */
function marked(line: string, words: Word[], asTags: boolean): string {
  const opening = ({ tag, mark }: Format) => (!asTags && mark) || `<${tag}>`;
  const closing = ({ tag, mark }: Format) => (!asTags && mark) || `</${tag}>`;
  const open: Format[] = [];
  const closeFrom = (depth: number) => open.splice(depth).reverse().map(closing).join('');
  let [result, copied] = ['', 0];
  for (const { from, to, formats } of words) {
    const ended = open.findIndex((format) => !formats.includes(format));
    result += (ended < 0 ? '' : closeFrom(ended)) + line.slice(copied, from);
    const started = formats.filter((format) => !open.includes(format));
    open.push(...started);
    result += started.map(opening).join('') + line.slice(from, to);
    copied = to;
  }
  return result + closeFrom(0) + line.slice(copied);
}

/** What marks must not change: the words that are shown, the tags and the links. */
function meaningOf(line: string): string {
  const named = readInline(line).map((span) =>
    span.kind === 'tag' ? span.name : span.kind === 'link' ? span.url : '',
  );
  return [shownLine(line).text, ...named.filter(Boolean)].join('\n');
}

function formatted(line: string, words: Word[]): string {
  if (!words.some(({ formats }) => formats.length > 0)) return line;
  const meaning = meaningOf(line);
  // Stars mark nothing between punctuation and a letter, as in `**Note:**this`.
  const ways = [false, true].map((asTags) => marked(line, words, asTags));
  return ways.find((way) => meaningOf(way) === meaning) ?? line;
}

/** The plain text with the formats of the HTML. Undefined if their words differ. */
export function withKeepFormats(plain: string, html: string): string | undefined {
  if (!MAY_HAVE_FORMATS.test(html)) return plain;
  const words = wordsOf(plain, html);
  if (!words) return undefined;
  let next = 0;
  return Array.from(blockLines(plain), ({ at, text: line, block }) => {
    const first = next;
    while ((words[next]?.from ?? Infinity) < at + line.length) next++;
    if (isLiteral(block) || (block.kind !== 'text' && block.kind !== 'heading')) return line;
    const start = wordsStart(line, block);
    const own = words
      .slice(first, next)
      .map((word) => ({ ...word, from: word.from - at - start, to: word.to - at - start }))
      .filter(({ from }) => from >= 0);
    // A heading can hold no tag.
    const level = block.kind === 'text' && tagsOf(line).length === 0 ? own[0]?.level : 0;
    const heading = level ? `${'#'.repeat(level)} ` : '';
    return heading + line.slice(0, start) + formatted(line.slice(start), own);
  }).join('\n');
}
