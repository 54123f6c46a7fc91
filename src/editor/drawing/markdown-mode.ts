// CodeMirror's own markdown mode styles every line above the caret to reach it, lets one stray
// backtick restyle the rest of a note, and disagrees with the preview on what is a task.
// Here the mode only places lines; the styles inside them are an overlay, run for lines in view.
import CodeMirror, { type Editor, type Mode, type StringStream } from 'codemirror';
import {
  BEFORE_TEXT,
  isCode,
  isQuoted,
  readBlock,
  type Block,
  type BlockKind,
} from '../../notes/syntax/blocks';
import type { Span } from '../../notes/syntax/inline/inline';
import { boxOfLine, spansOfLine } from '../../notes/syntax/spans';
import { isTicked } from '../../notes/syntax/task';

export const MARKDOWN_MODE = 'flyleaf-markdown';
/** CodeMirror leaves the rest of a longer line unstyled. */
export const STYLED_LENGTH = 10_000;

interface State {
  block: Block;
}

// A documented part of CodeMirror that its type definitions lack.
type PreciseEditor = { getStateAfter(line: number, precise: boolean): State };

// Each style is a class once `cm-` is put before it.
const BLOCK_STYLES: Partial<Record<BlockKind, string>> = {
  rule: 'mark',
  underline: 'mark',
  definition: 'aside',
  'front-matter': 'front-matter',
  maths: 'maths',
  table: 'table',
  'table-rule': 'table mark',
};
/** Any other span's style is its kind. */
const SPAN_STYLES: Partial<Record<Span['kind'], string>> = {
  image: 'link',
  wiki: 'link',
  comment: 'aside',
  footnote: 'aside',
  escape: '',
  entity: '',
  html: '',
};

/** An overlay is given no state, but CodeMirror runs it on a line right after the mode. */
let lastPlaced = BEFORE_TEXT;

function headingToken(stream: StringStream, { start, size, open }: Block): string {
  const style = `heading heading-${size}`;
  if (!open && stream.pos === start && stream.eatWhile('#')) return `${style} mark`;
  stream.skipToEnd();
  return style;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) {
    // CodeMirror notes how far this looks, and places the line again when one of those changes.
    lastPlaced = state.block = readBlock(state.block, stream.string, (lines) =>
      stream.lookAhead(lines),
    );
  }
  const { block } = state;
  if (isCode(block)) {
    stream.skipToEnd();
    return `line-code-line block-code${block.kind === 'fence' ? ' mark' : ''}`;
  }
  if (stream.sol() && block.containers.length > 0 && stream.eatWhile(' ')) return 'indent';
  if (stream.pos < block.start) {
    stream.pos = block.start;
    return 'mark';
  }
  if (block.kind === 'heading') return headingToken(stream, block);
  const box = boxOfLine(stream.string, block);
  const done = box !== '' && isTicked(box);
  if (box && stream.pos === block.start) {
    stream.pos += box.length;
    return done ? 'box ticked' : 'box';
  }
  stream.skipToEnd();
  if (done) return 'done';
  return BLOCK_STYLES[block.kind] ?? (isQuoted(block) ? 'quote' : null);
}

CodeMirror.defineMode(MARKDOWN_MODE, (): Mode<State> => ({
  startState: () => ({ block: BEFORE_TEXT }),
  copyState: ({ block }) => ({ block }),
  token,
  blankLine(state) {
    state.block = readBlock(state.block, '');
    return isCode(state.block) ? 'line-code-line' : null;
  },
}));

export function blockAt(cm: Editor, line: number): Block {
  return (cm as PreciseEditor).getStateAfter(line, true).block;
}

/** The spans of a line, as far as it is styled. */
export function spansAt(cm: Editor, line: number): Span[] {
  return spansOfLine(cm.getLine(line).slice(0, STYLED_LENGTH), blockAt(cm, line));
}

type Stretch = Pick<Span, 'from' | 'to' | 'marks'>;

/** The style of a line up to each offset, in order. */
type Painting = [to: number, style: string | null][];

/** The stretches come in order, each before those that it holds. */
function paint<Found extends Stretch>(
  stretches: Found[],
  styleOf: (found: Found) => string,
): Painting {
  const painting: Painting = [];
  const around: { found: Found; style: string }[] = [];
  const paintTo = (to: number, style: string) => {
    if (to > (painting.at(-1)?.[0] ?? 0)) painting.push([to, style.trim() || null]);
  };
  const closeBefore = (at: number) => {
    for (let last; (last = around.at(-1)) && last.found.to <= at; around.pop()) {
      paintTo(last.found.to - last.found.marks[1], last.style);
      paintTo(last.found.to, `${last.style} mark`);
    }
  };
  for (const found of stretches) {
    closeBefore(found.from);
    const [outer, own] = [around.at(-1)?.style ?? '', ` ${styleOf(found)}`.trimEnd()];
    const style = outer.includes(own) ? outer : outer + own;
    paintTo(found.from, outer);
    paintTo(found.from + found.marks[0], `${style} mark`);
    around.push({ found, style });
  }
  closeBefore(Infinity);
  return painting;
}

function overlayOf(paintLine: (line: string) => Painting): Mode<unknown> {
  let painting: Painting = [];
  let next = 0;
  return {
    token(stream) {
      if (stream.sol()) [painting, next] = [paintLine(stream.string.slice(0, STYLED_LENGTH)), 0];
      const [to, style] = painting[next++] ?? [stream.string.length, null];
      stream.pos = to;
      return style;
    },
  };
}

export const inlineOverlay = overlayOf((line) =>
  paint(spansOfLine(line, lastPlaced), ({ kind }) => SPAN_STYLES[kind] ?? kind),
);

export type Highlighter = (line: string) => [number, number][];

export function matchOverlay(highlight: Highlighter): Mode<unknown> {
  return overlayOf((line) =>
    paint(
      highlight(line).map(([from, to]): Stretch => ({ from, to, marks: [0, 0] })),
      () => 'match',
    ),
  );
}
