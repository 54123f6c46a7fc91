// Frozen, as release 1 had it: a change here makes a repeated import add copies. See identity.ts.

/** Quotes and lists nested deeper than this count as text, which bounds the work for a line. */
const MAX_NESTING = 24;

const QUOTE = 0;
const LIST_MARK = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/y;
const FENCE = /`{3,}(?=[^`]*$)|~{3,}/y;
const HEADING = /#{1,6}(?=[ \t]|$)/y;
const RULE = /(?:-[ \t]*-[ \t]*-[- \t]*|\*[ \t]*\*[ \t]*\*[* \t]*|_[ \t]*_[ \t]*_[_ \t]*)$/y;

/** One line's place in the structure of a markdown text. */
interface Block {
  kind: 'blank' | 'text' | 'heading' | 'rule' | 'fence' | 'code';
  /** Where the line's own text starts, after its indentation and its quote and list marks. */
  start: number;
  /** Whether a list mark comes right before `start`. */
  item: boolean;
  /** What is open around the line, outermost first: 0 for a quote, else a list item's indent. */
  containers: readonly number[];
  /** The mark of the code fence that is open after the line. */
  fence: string;
}

const BEFORE_TEXT: Block = {
  kind: 'blank',
  start: 0,
  item: false,
  containers: [],
  fence: '',
};

export const isCode = ({ kind }: Block): boolean => kind === 'code' || kind === 'fence';

class LineReader {
  at = 0;
  private column = 0;
  /** The column where the content of the innermost container starts. */
  private margin = 0;

  constructor(private readonly line: string) {
    this.advance(0);
  }

  get indent(): number {
    return this.column - this.margin;
  }

  get ended(): boolean {
    return this.at === this.line.length;
  }

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return this.indent < 4 ? pattern.exec(this.line) : null;
  }

  enterQuote(): boolean {
    if (this.line[this.at] !== '>' || this.indent > 3) return false;
    const afterMark = this.column + 1;
    this.advance(1);
    this.margin = Math.min(this.column, afterMark + 1);
    return true;
  }

  stayInItem(indent: number): boolean {
    if (!this.ended && this.indent < indent) return false;
    this.margin += indent;
    return true;
  }

  /** Steps over a list mark and returns the indent that the item's next lines need. */
  openItem(mark: string): number {
    const outer = this.margin;
    const afterMark = this.column + mark.length;
    this.advance(mark.length);
    this.margin = this.ended || this.column - afterMark > 4 ? afterMark + 1 : this.column;
    return this.margin - outer;
  }

  private advance(length: number): void {
    this.column += length;
    for (this.at += length; ; this.at++) {
      if (this.line[this.at] === ' ') this.column++;
      else if (this.line[this.at] === '\t') this.column += 4 - (this.column % 4);
      else return;
    }
  }
}

function readBlock(above: Block, line: string): Block {
  const reader = new LineReader(line);
  const containers: number[] = [];
  for (const indent of above.containers) {
    if (!(indent === QUOTE ? reader.enterQuote() : reader.stayInItem(indent))) break;
    containers.push(indent);
  }
  const inSameContainer = containers.length === above.containers.length;
  let item = false;
  const block = (kind: Block['kind'], fence = ''): Block => ({
    kind,
    start: reader.at,
    item,
    containers,
    fence,
  });

  if (above.fence && inSameContainer) {
    const mark = reader.match(FENCE)?.[0];
    const closes = mark?.startsWith(above.fence) && !line.slice(reader.at + mark.length).trim();
    return closes ? block('fence') : block('code', above.fence);
  }

  let inParagraph = above.kind === 'text';
  while (containers.length < MAX_NESTING && !reader.match(RULE)) {
    const mark = reader.match(LIST_MARK);
    // "1984." at the start of a line does not turn the paragraph it continues into a list.
    if (mark && !(inParagraph && inSameContainer && Number(mark[1] ?? 1) !== 1)) {
      containers.push(reader.openItem(mark[0]));
    } else if (reader.enterQuote()) containers.push(QUOTE);
    else break;
    item = mark !== null;
    inParagraph = false;
  }

  if (reader.ended) return block('blank');
  if (reader.indent > 3 && !inParagraph) return block('code');
  const fence = reader.match(FENCE);
  if (fence) return block('fence', fence[0]);
  if (reader.match(HEADING)) return block('heading');
  if (reader.match(RULE)) return block('rule');
  return inParagraph ? { ...block('text'), containers: above.containers } : block('text');
}

export interface Line {
  /** The offset of the line in its text. */
  at: number;
  text: string;
}

export function* blockLines(text: string): Generator<Line & { block: Block }> {
  let block = BEFORE_TEXT;
  for (let at = 0; at <= text.length;) {
    const lineBreak = text.indexOf('\n', at);
    const line = text.slice(at, lineBreak < 0 ? text.length : lineBreak);
    block = readBlock(block, line);
    yield { at, text: line, block };
    at += line.length + 1;
  }
}

/** The inline code of a line, marks included, as [from, to] in order. */
function codeSpans(line: string): [number, number][] {
  if (!line.includes('`')) return [];
  const runs = Array.from(line.matchAll(/`+/g), (run) => ({ at: run.index, size: run[0].length }));
  // Knowing which runs never close keeps the search for the closing one linear.
  const lastOfSize = new Map(runs.map((run) => [run.size, run]));
  const spans: [number, number][] = [];
  let open: (typeof runs)[number] | undefined;
  for (const run of runs) {
    if (run.size === open?.size) {
      spans.push([open.at, run.at + run.size]);
      open = undefined;
    } else if (!open && line[run.at - 1] !== '\\' && lastOfSize.get(run.size) !== run) open = run;
  }
  return spans;
}

/** The line with each character of its inline code turned into a backtick, so offsets hold. */
export function maskCode(line: string): string {
  let masked = '';
  for (const [from, to] of codeSpans(line)) {
    masked += line.slice(masked.length, from) + '`'.repeat(to - from);
  }
  return masked + line.slice(masked.length);
}

/** The lines outside code blocks that hold any text, with their inline code masked. */
export function* proseLines(text: string): Generator<Line> {
  for (const { at, text: line, block } of blockLines(text)) {
    if (block.kind !== 'blank' && !isCode(block)) yield { at, text: maskCode(line) };
  }
}
