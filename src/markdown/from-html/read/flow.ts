import { isBlank, textPiece, type Block, type Line, type Look, type Piece } from '../content';
import { WORD_GAP, type Spaces } from './layout';

/** Soft hyphens and byte-order marks only split a word for search. */
const UNSEEN = /[\u00ad\ufeff]|(?![\s\x85])\p{Cc}/gu;
const OTHER_BREAKS = /[\v\f\r\x85\u2028\u2029]/g;
const OPENING = /[\p{Ps}\p{Pi}]/u;
const CLOSING = /^(?:[\p{Pe}\p{Pf}、。，：；！？]|[.,:;!?](?![\p{L}\p{N}]))/u;
const WORD = /[\p{L}\p{N}]/u;

/** Gathers words into lines, and lines into paragraphs, as a browser's inline layout does. */
export class Flow {
  private lines: Line[] = [];
  private line: Line = [];
  /** The line's last character. A picture or the like counts as a letter. */
  private last = '';
  /** What lies between the last piece and the next. */
  private between = { gap: false, seam: false, room: 0, tintedRoom: 0, tintedSides: 0 };

  constructor(private readonly blocks: Block[] = []) {}

  text(written: string, look: Look, spaces: Spaces = 'collapsed'): void {
    const text = written.replace(UNSEEN, '').replace(OTHER_BREAKS, ' ');
    for (const [index, line] of (spaces === 'collapsed' ? [text] : text.split('\n')).entries()) {
      if (index > 0) this.breakLine();
      let words =
        spaces === 'kept' ? line.replaceAll(' ', '\u00a0') : line.replace(/[ \t\n]+/g, ' ');
      if (words[0] === ' ' && (this.last === ' ' || !this.last)) words = words.slice(1);
      if (words) this.put(textPiece(words, look));
    }
  }

  put(piece: Piece): void {
    const text = piece.kind === 'text' ? piece.text : 'x';
    const previous = this.line.at(-1);
    if (previous && this.isParted(text)) {
      this.line.push(textPiece(' ', { ...previous.look, code: false }));
    }
    this.line.push(piece);
    this.last = text.slice(-1);
    this.between = { gap: false, seam: false, room: 0, tintedRoom: 0, tintedSides: 0 };
  }

  private isParted(next: string): boolean {
    const { gap, seam, room, tintedRoom, tintedSides } = this.between;
    if (!this.last.trim() || !next.charAt(0).trim()) return false;
    if (gap || (seam && WORD.test(this.last) && WORD.test(next.charAt(0)))) return true;
    const isWide = room + (tintedSides > 1 ? tintedRoom : 0) >= WORD_GAP;
    return isWide && !OPENING.test(this.last) && !CLOSING.test(next);
  }

  /** What follows is a new word. */
  gap(): void {
    this.between.gap = true;
  }

  /** Two boxes meet, which may or may not touch. Two words are parted, but not `$` and `12`. */
  seam(): void {
    this.between.seam = true;
  }

  /** Empty pixels. Enough of them are a space, though not before a comma or inside a bracket. */
  room(pixels: number): void {
    this.between.room += pixels;
  }

  /** The padding of a key or a piece of code, which parts it only from another. */
  tintedRoom(pixels: number): void {
    this.between.tintedRoom += pixels;
    this.between.tintedSides++;
  }

  /** A `<br>`: on an empty line, it leaves a blank one. */
  breakLine(): void {
    if (this.line.length > 0) this.endLine();
    else this.endParagraph();
  }

  endLine(): void {
    const { line } = this;
    if (line.length === 0) return;
    [this.line, this.last] = [[], ''];
    if (line.every(isBlank)) this.endParagraph();
    else this.lines.push(line);
  }

  endParagraph(): void {
    this.endLine();
    if (this.lines.length > 0) this.blocks.push({ kind: 'paragraph', lines: this.lines });
    this.lines = [];
  }

  add(block: Block): void {
    this.finish().push(block);
  }

  finish(): Block[] {
    this.endParagraph();
    return this.blocks;
  }
}
