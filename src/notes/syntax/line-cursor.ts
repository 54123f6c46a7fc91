/** In a list of containers, a quote. Any other number is the indent of a list item. */
export const QUOTE = 0;

const LIST_MARK = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/y;
// Two devices that tick or clear one box while apart merge to `[xx]` or `[  ]`: still one box.
const BOX = /\[[ xX]+\](?=[ \t]|$)/y;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The task box at `at`, brackets included; empty if there is none. */
export const boxAt = (line: string, at: number): string =>
  line[at] === '[' ? (matchAt(BOX, line, at)?.[0] ?? '') : '';

/** Walks over the indentation and the quote and list marks that open a line. */
export class LineCursor {
  at = 0;
  #column = 0;
  /** The column where the content of the innermost container starts. */
  #margin = 0;

  constructor(readonly line: string) {
    this.#advance(0);
  }

  get indent(): number {
    return this.#column - this.#margin;
  }

  get ended(): boolean {
    return this.at === this.line.length;
  }

  isAtOneOf(characters: string): boolean {
    return !this.ended && characters.includes(this.line.charAt(this.at));
  }

  /** `firsts` has the characters that a match can start with. It spares most lines the pattern. */
  match(firsts: string, pattern: RegExp): RegExpExecArray | null {
    if (this.indent > 3 || !this.isAtOneOf(firsts)) return null;
    return matchAt(pattern, this.line, this.at);
  }

  /** Group 1 is the number, if it has one. */
  listMark(): RegExpExecArray | null {
    return this.match('-+*0123456789', LIST_MARK);
  }

  /** Steps into the containers that the line stays in, and returns those. */
  enter(containers: readonly number[]): readonly number[] {
    let entered = 0;
    for (const indent of containers) {
      if (!(indent === QUOTE ? this.enterQuote() : this.#stayInItem(indent)))
        return containers.slice(0, entered);
      entered++;
    }
    return containers;
  }

  enterQuote(): boolean {
    if (this.line[this.at] !== '>' || this.indent > 3) return false;
    const afterMark = this.#column + 1;
    this.#advance(1);
    this.#margin = Math.min(this.#column, afterMark + 1);
    return true;
  }

  /** Steps over a list mark and returns the indent that the item's next lines need. */
  openItem(mark: string): number {
    const outer = this.#margin;
    const afterMark = this.#column + mark.length;
    this.#advance(mark.length);
    this.#margin = this.ended || this.#column - afterMark > 4 ? afterMark + 1 : this.#column;
    return this.#margin - outer;
  }

  #stayInItem(indent: number): boolean {
    if (!this.ended && this.indent < indent) return false;
    this.#margin += indent;
    return true;
  }

  #advance(length: number): void {
    this.#column += length;
    for (this.at += length; this.at < this.line.length; this.at++) {
      if (this.line[this.at] === ' ') this.#column++;
      else if (this.line[this.at] === '\t') this.#column += 4 - (this.#column % 4);
      else return;
    }
  }
}

/** The parts that open a line, in order and each with the spaces after it. Any may be empty. */
export interface LinePrefix {
  quote: string;
  indent: string;
  /** A bullet, or a number with its `.` or `)`. */
  mark: string;
  number: string;
  box: string;
}

/**
 * How a line opens, whatever is above it. The keys that edit lists need that: they must also move
 * an item that is indented too far to be one. A mark with no space after it is still being typed.
 */
export function prefixOfLine(line: string): LinePrefix {
  const spacesAt = (at: number) => matchAt(/[ \t]*/y, line, at)?.[0] ?? '';
  const quote = /^(?: {0,3}> ?)*/.exec(line)?.[0] ?? '';
  const indent = spacesAt(quote.length);
  const markAt = quote.length + indent.length;
  const [sign = '', number = ''] = matchAt(LIST_MARK, line, markAt) ?? [];
  const gap = sign && spacesAt(markAt + sign.length);
  if (!gap) return { quote, indent, mark: '', number: '', box: '' };
  const boxStart = markAt + sign.length + gap.length;
  const box = boxAt(line, boxStart);
  const spacedBox = box && box + spacesAt(boxStart + box.length);
  return { quote, indent, mark: sign + gap, number, box: spacedBox };
}
