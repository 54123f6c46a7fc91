import { passagesOf } from '../syntax/passages';
import { titleOf } from '../syntax/title';

const MARK = ' (copy)';

/** With a title of its own, or links to the original could lead to either. */
export function copyText(text: string): string {
  const title = titleOf(text);
  for (const { at, text: words, block } of passagesOf(text)) {
    if (block.kind === 'front-matter' || block.kind === 'comment') continue;
    if (block.kind !== 'heading' && block.kind !== 'text') break;
    // A picture may stand above the title.
    if (!titleOf(words)) continue;
    const end = at + (words.split('\n', 1)[0] ?? '').trimEnd().length;
    const marked = text.slice(0, end) + MARK + text.slice(end);
    return titleOf(marked) === title + MARK ? marked : text;
  }
  return text;
}
