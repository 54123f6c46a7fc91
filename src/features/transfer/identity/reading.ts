// Frozen, as release 1 had it: a change here makes a repeated import add copies. See identity.ts.
import { comparable } from '../../../notes/search/comparable';
import { blockLines, isCode, maskCode } from './lines';

const SHOWN_LENGTH = 160;
/** Marks are stripped from this much of a line, so a huge line costs no more than a short one. */
const READ_LENGTH = 600;
const LINES_READ = 40;

/** A line of markdown as it reads, without its marks. */
export function plainLine(line: string): string {
  if (/^\s*(?:```|~~~|[-=*_|:\s]{3,}$)/.test(line.slice(0, READ_LENGTH))) return '';
  const escaped: string[] = [];
  return line
    .slice(0, READ_LENGTH)
    .replace(/\\([!-/:-@[-`{-~])/g, (_, mark: string) => (escaped.push(mark), '\0'))
    .replace(/^\s*(?:>\s*|(?:#{1,6}|[-*+]|\d{1,9}[.)])(?:\s+|$))*(?:\[[ xX]+\](?:\s+|$))?/, '')
    .replace(/\s#+\s*$/, '')
    .replace(/\[\[(?:[^[\]|]*\|)?([^[\]]+)\]\]/g, '$1')
    .replace(/!?\[([^[\]]*)\]\([^()]*(?:\([^()]*\))?[^()]*\)/g, '$1')
    .replace(/(\*\*|~~|`+|\*)(?=\S)(.*?\S)\1/g, '$2')
    .replace(/(?<![\p{L}\p{N}])(__?|\*)(?=\S)(.*?\S)\1(?![\p{L}\p{N}])/gu, '$2')
    .replaceAll('\0', () => escaped.shift() ?? '')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, SHOWN_LENGTH)
    .toWellFormed();
}

/** Front matter is data about the note, not its first line. */
function bodyStart(text: string): number {
  if (!/^---\n[\w-]+:/.test(text)) return 0;
  const end = text.indexOf('\n---\n');
  return end < 0 ? 0 : end + 5;
}

function firstLines(text: string, count: number): string[] {
  const lines: string[] = [];
  const nextLine = /\S[^\n]*/g;
  nextLine.lastIndex = bodyStart(text);
  for (let read = 0; read < LINES_READ && lines.length < count; read++) {
    const found = nextLine.exec(text);
    if (!found) break;
    const line = plainLine(found[0]);
    if (line) lines.push(line);
  }
  return lines;
}

/** The first line that has words, without marks. Empty if there is none. */
export const titleOf = (text: string): string => firstLines(text, 1)[0] ?? '';

/** Titles with the same key are the same to a `[[link]]`. */
export const titleKey = (title: string): string => comparable(title).replace(/\s+/g, ' ').trim();

// A `#` inside a word or a URL, or one that opens a link's target, starts no tag.
const TAG = /(?<=^|\s|(?<!\])\()#([\p{L}\p{N}_][\p{L}\p{N}\p{M}_/-]*)/gu;
const LONGEST_TAG = 100;

/** The tags of one line of prose. `#12` is a number, not a tag. */
function tagsInLine(line: string) {
  return Array.from(line.matchAll(TAG))
    .filter(([, name = '']) => name.length <= LONGEST_TAG && /\p{L}/u.test(name))
    .map(({ 1: name = '', index }) => ({ at: index, name: name.replace(/[/-]+$/, '') }));
}

/** A text's tags in lower case, each once. None come from code, URLs or headings. */
export function tagsOf(text: string): string[] {
  if (!/#[^\s#]/.test(text)) return [];
  const tags = new Set<string>();
  for (const { text: line, block } of blockLines(text)) {
    if (!line.includes('#') || isCode(block) || block.kind === 'heading') continue;
    for (const { name } of tagsInLine(maskCode(line))) tags.add(name.toLowerCase());
  }
  return [...tags];
}

// Inside a table the bar has to be written `\|`.
const WIKI_LINK = /\[\[([^[\]|\n]+?)(?:\\?\|([^[\]\n]*))?\]\]/y;

/** The link that starts exactly at `at`, if one does. */
export function wikiLinkAt(text: string, at: number) {
  WIKI_LINK.lastIndex = at;
  const match = WIKI_LINK.exec(text);
  const title = match?.[1]?.trim();
  // `[[1]](https://…)` is an ordinary link whose text is in brackets.
  if (!match || !title || text[WIKI_LINK.lastIndex] === '(') return undefined;
  return { at, length: match[0].length, title, label: match[2]?.trim() || title };
}

const INLINE_MARKS = new RegExp(
  [
    /[\\`*[\]~]/,
    // Between two letters an underscore marks nothing, and snake_case should stay readable.
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    /<(?!\s)/,
    /&(?=#?\w+;)/,
    // A tag, a heading, or the marks that close one.
    /(?<![\p{L}\p{N}&])#/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Markdown that shows exactly `text`: no emphasis, link, HTML, tag, task or block of its own. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(INLINE_MARKS, '\\$&')
    .replace(/^( *)(>|[-+](?= |$)|[-=](?=[-=:| ]*$))/gm, '$1\\$2')
    .replace(/^( *\d{1,9})([.)])(?= |$)/gm, '$1\\$2');
}

export function unescapeMarkdown(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])/g, '$1');
}
