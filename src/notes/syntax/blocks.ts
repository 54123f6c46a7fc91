// The block reader. It places one line at a time, so that a key in the editor costs the same in
// a note of any length. docs/internals/reader.md describes it.
import { calloutAt } from './callout';
import { LineCursor, QUOTE } from './line-cursor';
import { cellsOf, TABLE_RULE } from './tables';

/** Quotes and lists nested deeper than this count as text, which bounds the work for a line. */
export const MAX_NESTING = 24;
/** How many lines ahead the end of each construct is looked for. */
const UNDERLINE_REACH = 16;
const MATHS_REACH = 200;
const FRONT_MATTER_REACH = 500;
const FOOTNOTE_INDENT = 4;

const FENCE = /`{3,}(?=[^`]*$)|~{3,}/y;
const HEADING = /#{1,6}(?=[ \t]|$)/y;
const RULE = /(?:-[ \t]*-[ \t]*-[- \t]*|\*[ \t]*\*[ \t]*\*[* \t]*|_[ \t]*_[ \t]*_[_ \t]*)$/y;
/** Not a single dash, which is how a list starts under a line of text. */
export const UNDERLINE = /(?:=+|--+)[ \t]*$/y;
const COMMENT = /<!--/y;
const MATHS = /\$\$(?!.*\$\$)/y;
const FOOTNOTE = /\[\^[^[\]\s]+\]:/y;
/** `[label]: address "title"`, with the label and the address as groups. */
export const DEFINITION =
  /\[(?!\^)([^[\]]{1,200})\]:[ \t]*(<[^<>]*>|[^<\s]\S*)(?:[ \t]+(?:"[^"]*"|'[^']*'|\([^()]*\)))?[ \t]*$/y;
/** A key, but not the start of a time or an address. */
const FRONT_MATTER_KEY = /^(?!\d+:\d)[\p{L}\p{N}_-]+:(?!\/\/)/u;
/** Words that are neither a key, nor listed or indented under one. */
const NOT_FRONT_MATTER = /^[^\s#\]}:-][^:]*$/;
const FRONT_MATTER_END = /^(?:---|\.\.\.)[ \t]*$/;

export type BlockKind =
  | 'blank'
  | 'text'
  | 'heading'
  | 'underline'
  | 'rule'
  | 'fence'
  | 'code'
  | 'comment'
  | 'maths'
  | 'front-matter'
  | 'table'
  | 'table-rule'
  | 'definition';

/** One line's place in the structure of a markdown text. */
export interface Block {
  kind: BlockKind;
  /** Where the line's own text starts, after its indentation and its quote and list marks. */
  start: number;
  /** Whether a list mark comes right before `start`. */
  item: boolean;
  /** Whether the line opens a callout: its mark is at `start`, and the rest is its title. */
  callout: boolean;
  /** What is open around the line, outermost first: 0 for a quote, else a list item's indent. */
  containers: readonly number[];
  /** The mark of the code fence that is open after the line. */
  fence: string;
  /** Whether the line goes on with the paragraph, heading, comment, maths or front matter above. */
  continues: boolean;
  /** Whether a later line has yet to close it: with `-->`, `$$`, `---`, an underline or table rule. */
  open: boolean;
  /** A heading's level, or the number of a table's columns. */
  size: number;
}

/** The line so far below the one being read, if there is one. */
export type LineAhead = (distance: number) => string | undefined;

export const BEFORE_TEXT = blockOf('blank', 0, []);

export const isCode = ({ kind }: Block): boolean => kind === 'code' || kind === 'fence';
/** Whether markdown's marks mean nothing on the line. */
export const isLiteral = (block: Block): boolean => isCode(block) || block.kind === 'maths';
export const isQuoted = ({ containers }: Block): boolean => containers.includes(QUOTE);

function blockOf(kind: BlockKind, start: number, containers: readonly number[]): Block {
  return {
    kind,
    start,
    item: false,
    callout: false,
    containers,
    fence: '',
    continues: false,
    open: false,
    size: 0,
  };
}

/** The first characters of all that is not plain text. Most lines need no further look. */
const OPENERS = '-+*0123456789>`~#_<[';

const isParagraph = ({ kind, open, callout }: Block) =>
  kind === 'text' ? !callout : kind === 'heading' && open;

/** A line that something open above takes for itself. */
function claimedLine(above: Block, cursor: LineCursor): Block | undefined {
  const { line, at } = cursor;
  if (above.fence) {
    const mark = cursor.match('`~', FENCE)?.[0];
    const closes = mark?.startsWith(above.fence) && !line.slice(at + mark.length).trim();
    const block = blockOf(closes ? 'fence' : 'code', at, above.containers);
    if (!closes) block.fence = above.fence;
    return block;
  }
  if (isParagraph(above)) {
    return cursor.match('=-', UNDERLINE) ? blockOf('underline', at, above.containers) : undefined;
  }
  if (!above.open) return undefined;
  const block = blockOf(above.kind, at, above.containers);
  if (above.kind === 'table') return { ...block, kind: 'table-rule', size: above.size };
  block.continues = true;
  if (above.kind === 'front-matter') block.open = !FRONT_MATTER_END.test(line);
  else block.open = !line.includes(above.kind === 'comment' ? '-->' : '$$');
  return block;
}

/** What the line is from its start on, where that does not depend on the lines below. */
function readContent(block: Block, cursor: LineCursor, inParagraph: boolean): void {
  let mark: RegExpExecArray | null;
  if (cursor.ended) block.kind = 'blank';
  else if (cursor.indent > 3 && !inParagraph) block.kind = 'code';
  else if (!cursor.isAtOneOf(OPENERS)) block.continues = inParagraph;
  else if ((mark = cursor.match('`~', FENCE))) [block.kind, block.fence] = ['fence', mark[0]];
  else if ((mark = cursor.match('#', HEADING)))
    [block.kind, block.size] = ['heading', mark[0].length];
  else if (cursor.match('-*_', RULE)) block.kind = 'rule';
  else if (cursor.match('<', COMMENT)) {
    block.kind = 'comment';
    block.open = !cursor.line.includes('-->', cursor.at + 2);
  } else if (!inParagraph && cursor.match('[', DEFINITION)) block.kind = 'definition';
  else if (block.containers.length < MAX_NESTING && cursor.match('[', FOOTNOTE)) {
    block.containers = [...block.containers, FOOTNOTE_INDENT];
  } else block.continues = inParagraph;
}

/** By CommonMark's rules for quotes, lists and code, from the line above alone. */
function placeLine(above: Block, cursor: LineCursor): Block {
  let containers = cursor.enter(above.containers);
  const stayed = containers === above.containers;
  const claimed = stayed && claimedLine(above, cursor);
  if (claimed) return claimed;

  let inParagraph = isParagraph(above);
  let item = false;
  let opensQuote = false;
  while (containers.length < MAX_NESTING && cursor.isAtOneOf(OPENERS)) {
    const mark = cursor.listMark();
    if (mark && cursor.match('-*', RULE)) break;
    // "1984." at the start of a line does not turn the paragraph it continues into a list.
    if (mark && !(inParagraph && stayed && Number(mark[1] ?? 1) !== 1)) {
      containers = [...containers, cursor.openItem(mark[0])];
    } else if (cursor.enterQuote()) containers = [...containers, QUOTE];
    else break;
    item = mark !== null;
    opensQuote = !item;
    inParagraph = false;
  }

  const block = blockOf('text', cursor.at, containers);
  block.item = item;
  readContent(block, cursor, inParagraph);
  block.callout = opensQuote && block.kind === 'text' && !!calloutAt(cursor.line, cursor.at);
  const inTable = above.kind === 'table' || above.kind === 'table-rule';
  if (block.continues) {
    block.kind = above.kind;
    block.containers = above.containers;
    block.open = above.open;
    block.size = above.size;
  } else if (inTable && block.kind === 'text' && block.containers === above.containers) {
    block.kind = 'table';
    block.size = above.size;
  }
  return block;
}

/** A cursor past the containers of `block`, if `line` stays in them all. */
function inside({ containers }: Block, line: string | undefined): LineCursor | undefined {
  const cursor = line === undefined ? undefined : new LineCursor(line);
  return cursor?.enter(containers) === containers ? cursor : undefined;
}

/** A leading `---` may as well be a rule, so front matter needs a key first, no prose and an end. */
function opensFrontMatter(line: string, ahead: LineAhead): boolean {
  if (!/^---[ \t]*$/.test(line) || !FRONT_MATTER_KEY.test(ahead(1) ?? '')) return false;
  for (let distance = 2; distance <= FRONT_MATTER_REACH; distance++) {
    const below = ahead(distance);
    if (below === undefined) break;
    if (FRONT_MATTER_END.test(below)) return true;
    if (NOT_FRONT_MATTER.test(below)) break;
  }
  return false;
}

/** TeX allows no blank line in a formula, so a stray `$$` cannot swallow the rest of a note. */
function mathsCloses(block: Block, ahead: LineAhead): boolean {
  for (let distance = 1; distance <= MATHS_REACH; distance++) {
    const below = inside(block, ahead(distance));
    if (!below || below.ended) break;
    if (below.line.includes('$$')) return below.line.trimEnd().endsWith('$$');
  }
  return false;
}

/** The number of columns that `line` rules off under `block`; 0 if it is no table rule. */
function columnsRuled(block: Block, line: string): number {
  if (!line.includes('-') || !(line.includes('|') || line.includes(':'))) return 0;
  const rule = inside(block, line)?.match('|:-', TABLE_RULE)?.[0];
  return rule ? cellsOf(rule).length : 0;
}

/** The level of heading that an underline makes of the paragraph that `block` opens, or 0. */
function underlinedLevel(block: Block, ahead: LineAhead): number {
  for (let distance = 1; distance <= UNDERLINE_REACH; distance++) {
    const line = ahead(distance);
    if (!line || columnsRuled(block, line)) break;
    const { kind, start, continues } = placeLine(block, new LineCursor(line));
    if (kind === 'underline') return line[start] === '=' ? 1 : 2;
    if (!continues || line.startsWith('$$', start)) break;
  }
  return 0;
}

/** Places a line, given the one above it and a way to see those below. */
export function readBlock(above: Block, line: string, ahead: LineAhead = () => undefined): Block {
  if (above === BEFORE_TEXT && opensFrontMatter(line, ahead)) {
    return { ...BEFORE_TEXT, kind: 'front-matter', open: true };
  }
  const cursor = new LineCursor(line);
  const block = placeLine(above, cursor);
  const next = block.kind === 'text' && !block.callout && ahead(1);
  if (!next) return block;

  if (cursor.match('$', MATHS) && mathsCloses(block, ahead)) {
    return { ...block, kind: 'maths', continues: false, open: true };
  }
  const columns = columnsRuled(block, next);
  if (columns && columns === cellsOf(line.slice(block.start)).length) {
    return { ...block, kind: 'table', continues: false, open: true, size: columns };
  }
  // The next item of a list, the commonest line here, is known without placing it.
  const level = block.continues || next.startsWith('- ') ? 0 : underlinedLevel(block, ahead);
  return level ? { ...block, kind: 'heading', open: true, size: level } : block;
}
