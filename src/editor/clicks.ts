import type { Editor, Position } from 'codemirror';
import { isSafeAddress } from '../markdown/addresses';
import { taskOfLine, toggleTask } from '../notes/syntax/task';
import { isMac } from './commands';
import { editLines } from './writing/line-edits';
import { blockAt, spansAt } from './drawing/markdown-mode';
import { positionAt } from './drawing/position-at';

interface Listener {
  follow(target: string): void;
  notice(message: string): void;
  /** False if no stored picture is linked there. */
  viewPicture(at: Position): boolean;
}

export function followLink(cm: Editor, { line, ch }: Position, listener: Listener): void {
  if (listener.viewPicture({ line, ch })) return;
  const link = spansAt(cm, line).find(
    (span) => ('url' in span || 'link' in span) && span.from <= ch && ch <= span.to,
  );
  if (!link) listener.notice('There is no link at the caret.');
  else if ('link' in link) listener.follow(link.link.target);
  else if ('url' in link && isSafeAddress(link.url)) window.open(link.url, '_blank', 'noreferrer');
  else listener.notice('Only links that start with https:, http:, mailto: or tel: can be opened.');
}

/** A click ticks a box, and with Ctrl or Cmd opens a link. */
export function handleClicks(cm: Editor, listener: Listener): void {
  cm.on('mousedown', (_cm, event) => {
    if (event.button !== 0 || event.shiftKey || !(event.target instanceof Element)) return;
    const { classList } = event.target;
    const position = () => positionAt(cm, event.clientX, event.clientY);
    const modified = isMac ? event.metaKey : event.ctrlKey;
    if (modified && classList.contains('cm-link')) {
      event.preventDefault();
      followLink(cm, position(), listener);
    } else if (classList.contains('cm-box') && !cm.isReadOnly()) {
      const { line } = position();
      const task = taskOfLine(cm.getLine(line), blockAt(cm, line));
      if (!task) return;
      event.preventDefault();
      editLines(
        cm,
        toggleTask(task).map((splice) => ({ line, ...splice })),
      );
    }
  });
}
