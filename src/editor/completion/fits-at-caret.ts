import type { Editor } from 'codemirror';
import { isLiteral } from '../../notes/syntax/blocks';
import { spansOfLine } from '../../notes/syntax/spans';
import { blockAt, STYLED_LENGTH } from '../drawing/markdown-mode';
import { REACH, type Unfinished } from './completion';

const NO_LINKS = new Set(['code', 'maths', 'comment']);

/** Whether the readers would take it for a link or a tag here, once another letter is typed. */
export function fitsAtCaret(cm: Editor, kind: Unfinished['kind']): boolean {
  const { line, ch } = cm.getCursor();
  const [text, block] = [cm.getLine(line), blockAt(cm, line)];
  if (isLiteral(block)) return false;
  const start = Math.max(0, ch - STYLED_LENGTH);
  const typedOn = `${text.slice(start, ch)}x${text.slice(ch, ch + REACH)}`;
  const around = spansOfLine(typedOn, block).filter(
    ({ from, to }) => from < ch - start && ch - start < to,
  );
  return kind === 'tag'
    ? around.some((span) => span.kind === 'tag')
    : !around.some((span) => NO_LINKS.has(span.kind));
}
