import type { Editor } from 'codemirror';
import { linkWords } from '../../notes/syntax/links';
import { textAfterCaret, type Unfinished } from './completion';

/** What closes a link right after its title: the brackets, or an alias and then the brackets. */
const CLOSED = /^(?:\\?\|[^[\]|]*)?\]\]/;

/** Puts `choice` in place of what was typed. Nothing after the caret is removed. */
export function finish(cm: Editor, { kind, from }: Unfinished, choice: string): void {
  const after = textAfterCaret(cm);
  const closing = kind === 'link' ? ']]' : ' ';
  const isClosed = (kind === 'link' ? CLOSED : /^[ ,.;:!?)*~=]/).test(after);
  const words = kind === 'link' ? linkWords(choice) : choice;
  const end =
    from.ch + words.length + (!isClosed || after.startsWith(closing) ? closing.length : 0);
  cm.operation(() => {
    cm.replaceRange(isClosed ? words : words + closing, from, cm.getCursor(), 'complete');
    cm.setCursor({ line: from.line, ch: end });
  });
}
