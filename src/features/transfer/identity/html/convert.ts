// Frozen, as release 1 had it: a change here makes a repeated import add copies. See ../identity.ts.
import { taskListItems } from '@joplin/turndown-plugin-gfm';
import TurndownService from 'turndown';
import { normalizeText } from '../../../../notes/text';
import { escapeMarkdown } from '../reading';
import { addRules } from './rules';
import { addTableRules, unwrapLayoutTables } from './tables';
import { tidy } from './tidy';

const BOX = 'input[type=checkbox]';
const BLOCKS = 'div, p, ul, ol, table, pre, blockquote, hr, h1, h2, h3, h4, h5, h6';
const STARTS_AS_TASK = /^- \[[ x]\] /;

const isFirst = (node: Node) => !node.previousSibling?.textContent?.trim();

/** Out of `<b>` and the like, whose marks would otherwise come before the box. */
function hoistBoxes(root: HTMLElement): void {
  for (const box of root.querySelectorAll(BOX)) {
    while (
      isFirst(box) &&
      box.parentElement?.matches('b, i, u, s, em, strong, span, font, label')
    ) {
      box.parentElement.before(box);
    }
  }
}

function addLineRules(service: TurndownService): void {
  service.addRule('box', {
    filter: (node) => node.matches(BOX),
    replacement(_content, node) {
      const box = node.hasAttribute('checked') ? '[x] ' : '[ ] ';
      if (node.closest('td, th')) return box;
      return node.parentElement?.matches('li') && isFirst(node) ? box : `\n- ${box}`;
    },
  });
  service.addRule('line', {
    filter: (node) => node.nodeName === 'DIV' && !node.querySelector(BLOCKS),
    replacement(content, node) {
      const line = content.trim().replace(/^(- \[[ x]\]) +/gm, '$1 ');
      // Without a blank line, what follows a task would become part of it.
      const endsList = STARTS_AS_TASK.test(line) && !node.nextElementSibling?.querySelector(BOX);
      return line && !endsList ? `\n${line}\n` : `\n${line}\n${line && '\n'}`;
    },
  });
}

/** The text that release 1 made of an editor's HTML. `root` is used up. */
export function htmlIdentity(root: HTMLElement): string {
  hoistBoxes(root);
  tidy(root);
  unwrapLayoutTables(root);
  const service = new TurndownService({ headingStyle: 'atx', hr: '---' });
  service.escape = escapeMarkdown;
  service.use([taskListItems, addRules, addTableRules, addLineRules]);
  return normalizeText(service.turndown(root));
}
