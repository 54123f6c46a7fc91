// CodeMirror's own markdown mode styles every line above the caret to reach it, lets one stray
// backtick restyle the rest of a note, and disagrees with the preview on what is a task.
// Here the mode only places lines; their styles are an overlay, run for lines in view.
import CodeMirror, { type Editor, type Mode, type StringStream } from 'codemirror';
import { BEFORE_TEXT, isCode, readBlock, type Block } from '../../notes/syntax/blocks';
import type { Span } from '../../notes/syntax/inline/inline';
import { spansOfLine } from '../../notes/syntax/spans';
import { stretchesOf } from './line-styles';
import { overlayOf, STYLED_LENGTH } from './painting';

export { STYLED_LENGTH };
export const MARKDOWN_MODE = 'flyleaf-markdown';

/** A longer first line is a paragraph, and one that opens with an address or a picture no title. */
const TITLE = /^(?!!\[|<|https?:).{1,100}$/;
/** Below this line CodeMirror may start reading anywhere, as if the note began there. */
const TITLE_REACH = 100;
const QUICKLY_READ_LINES = 5000;

interface State {
  block: Block;
  /** How many lines so far are neither blank nor front matter. */
  written: number;
}

// A documented part of CodeMirror that its type definitions lack.
type PreciseEditor = { getStateAfter(line: number, precise: boolean): State };

/** An overlay is given no state, but CodeMirror runs it on a line right after the mode. */
let lastPlaced: State = { block: BEFORE_TEXT, written: 0 };

CodeMirror.defineMode(MARKDOWN_MODE, (): Mode<State> => ({
  startState: () => ({ block: BEFORE_TEXT, written: 0 }),
  copyState: ({ block, written }) => ({ block, written }),
  token(stream, state) {
    // CodeMirror notes how far this looks, and places the line again when one of those changes.
    state.block = readBlock(state.block, stream.string, (lines) => stream.lookAhead(lines));
    if (state.block.kind !== 'blank' && state.block.kind !== 'front-matter') state.written++;
    lastPlaced = state;
    stream.skipToEnd();
    return null;
  },
  blankLine(state) {
    state.block = readBlock(state.block, '');
    // An empty line has no styles whose change would have it drawn again.
    return isCode(state.block) ? 'line-code-line' : null;
  },
}));

export function blockAt(cm: Editor, line: number): Block {
  return (cm as PreciseEditor).getStateAfter(line, true).block;
}

/**
 * The block that a line was styled as. It costs the same anywhere in a note, but after a jump or
 * an edit it can be wrong until CodeMirror has read that far and drawn the line again.
 */
export function drawnBlockAt(cm: Editor, line: number): Block {
  return (cm as PreciseEditor).getStateAfter(line, false).block;
}

/** Has a view that starts at this line drawn rightly at once, where that is quick. */
export function readUpTo(cm: Editor, line: number): void {
  if (line > 0 && line < QUICKLY_READ_LINES) blockAt(cm, line);
}

/** The spans of a line, as far as it is styled. */
export function spansAt(cm: Editor, line: number): Span[] {
  return spansOfLine(cm.getLine(line).slice(0, STYLED_LENGTH), blockAt(cm, line));
}

function isTitle({ block, written }: State, stream: StringStream): boolean {
  if (written !== 1 || block.kind !== 'text' || block.containers.length > 0) return false;
  return TITLE.test(stream.string) && stream.lookAhead(-TITLE_REACH) === undefined;
}

export const inlineOverlay = overlayOf((line, stream) =>
  stretchesOf(line, lastPlaced.block, isTitle(lastPlaced, stream)),
);

export type Highlighter = (line: string) => [number, number][];

export function matchOverlay(highlight: Highlighter): Mode<unknown> {
  return overlayOf((line) => highlight(line).map(([from, to]) => [from, to, 'match']));
}
