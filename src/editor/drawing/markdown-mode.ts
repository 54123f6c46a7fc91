// CodeMirror's own markdown mode styles every line above the caret to reach it, lets one stray
// backtick restyle the rest of a note, and disagrees with the preview on what is a task.
// Here the mode only places lines; the styles inside them are an overlay, run for lines in view.
import CodeMirror, { type Editor, type Mode, type StringStream } from 'codemirror';
import { BEFORE_TEXT, isCode, isQuoted, readBlock, type Block } from '../../notes/syntax/blocks';
import { maskCode } from '../../notes/syntax/prose';
import { tagsInLine } from '../../notes/syntax/tags';
import { taskOfLine } from '../../notes/syntax/tasks';
import { inlineSpans, type Span } from './inline-spans';

export const MARKDOWN_MODE = 'flyleaf-markdown';
/** CodeMirror leaves the rest of a longer line unstyled. */
export const STYLED_LENGTH = 10_000;

interface State {
  block: Block;
}

// Documented parts of CodeMirror that its type definitions lack.
type PreciseEditor = { getStateAfter(line: number, precise: boolean): State };
type OverlayStream = StringStream & { baseToken(): { type: string | null } | null };

function headingToken(stream: StringStream, start: number): string {
  const marks = /^#+/.exec(stream.string.slice(start, start + 6))?.[0] ?? '';
  const style = `heading heading-${marks.length}`;
  if (stream.pos === start && stream.match(marks)) return `${style} mark`;
  stream.skipToEnd();
  return style;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.block = readBlock(state.block, stream.string);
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
  if (block.kind === 'heading') return headingToken(stream, block.start);
  const task = taskOfLine(stream.string, block);
  if (task && stream.pos === task.at) {
    stream.pos += task.box.length;
    return task.done ? 'box ticked' : 'box';
  }
  stream.skipToEnd();
  if (block.kind === 'rule') return 'mark';
  if (task?.done) return 'done';
  if (stream.string[block.start] === '|') return 'table';
  return isQuoted(block) ? 'quote' : null;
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

/** An overlay that paints the spans found in each line. */
function spanOverlay(spansOf: (line: string, blockStyle: string) => Span[]): Mode<unknown> {
  let styles: string[] = [];
  return {
    token(stream) {
      if (stream.sol()) {
        const line = stream.string.slice(0, STYLED_LENGTH);
        const spans = spansOf(line, (stream as OverlayStream).baseToken()?.type ?? '');
        styles = [];
        for (const { from, to, style, marks: [left, right] = [0, 0] } of spans) {
          for (let at = from; at < to; at++) {
            const own = at < from + left || at >= to - right ? `${style} mark` : style;
            styles[at] = styles[at] ? `${styles[at]} ${own}` : own;
          }
        }
      }
      const style = styles[stream.pos];
      if (stream.pos >= styles.length) stream.skipToEnd();
      else while (styles[stream.pos] === style) stream.pos++;
      return style ?? null;
    },
  };
}

export const inlineOverlay = spanOverlay((line, blockStyle) => {
  if (blockStyle.includes('block-code')) return [];
  const tags =
    blockStyle.includes('heading') || !line.includes('#') ? [] : tagsInLine(maskCode(line));
  return [
    ...inlineSpans(line),
    ...tags.map(({ at, name }) => ({ from: at, to: at + 1 + name.length, style: 'tag' })),
  ];
});

export type Highlighter = (line: string) => [number, number][];

export function matchOverlay(highlight: Highlighter): Mode<unknown> {
  return spanOverlay((line) => highlight(line).map(([from, to]) => ({ from, to, style: 'match' })));
}
