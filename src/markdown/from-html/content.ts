// What a reader saw of some HTML: `read/` makes it, and `write/` turns it into markdown.

export type Shift = 'sup' | 'sub';

export interface Look {
  strong?: boolean;
  em?: boolean;
  del?: boolean;
  mark?: boolean;
  code?: boolean;
  /** Outermost first, as an exponent can have its own. */
  shifts?: readonly Shift[];
  href?: string;
}

export type Piece = { look: Look } & (
  | { kind: 'text'; text: string }
  | { kind: 'image'; address: string; alt: string }
  | { kind: 'maths'; tex: string; display: boolean }
  | { kind: 'footnote'; label: string }
  | { kind: 'box'; checked: boolean }
);

/** Never blank. Spaces that the page did not collapse are no-break spaces. */
export type Line = Piece[];

export interface Item {
  kind: 'item';
  /** A number, a label that markdown cannot count with (`b.`, `iv.`), or nothing for a bullet. */
  marker?: number | string;
  blocks: Block[];
}

export interface Cell {
  blocks: Block[];
  align: string;
}

/** The places that a spanning cell covers are empty. */
export type Row = (Cell | undefined)[];

export interface Table {
  kind: 'table';
  head?: Row;
  rows: Row[];
}

/** There is no block for a list: items that follow each other are one. */
export type Block =
  | { kind: 'paragraph'; lines: Line[] }
  | { kind: 'heading'; level: number; blocks: Block[] }
  | { kind: 'code'; language: string; text: string }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'footnote'; label: string; blocks: Block[] }
  | { kind: 'rule' }
  | Item
  | Table;

export const textPiece = (text: string, look: Look = {}): Piece => ({ kind: 'text', text, look });

export const isBlank = (piece: Piece): boolean =>
  piece.kind === 'text' && !/[^\s\u200b-\u200f\u2060]/.test(piece.text);

/** Blocks as bare lines, for a heading or a cell, which can hold nothing else. */
export function linesOf(blocks: Block[]): Line[] {
  return blocks.flatMap((block): Line[] => {
    switch (block.kind) {
      case 'paragraph':
        return block.lines;
      case 'rule':
        return [];
      case 'code':
        return block.text
          .split('\n')
          .filter((text) => text.trim())
          .map((text) => [textPiece(text, { code: true })]);
      case 'table':
        return [block.head ?? [], ...block.rows]
          .flat()
          .flatMap((cell) => linesOf(cell?.blocks ?? []));
      case 'item': {
        const { marker = '-' } = block;
        const [first, ...rest] = linesOf(block.blocks);
        const label = textPiece(typeof marker === 'number' ? `${marker}. ` : `${marker} `);
        return first ? [[label, ...first], ...rest] : [];
      }
      default:
        return linesOf(block.blocks);
    }
  });
}
