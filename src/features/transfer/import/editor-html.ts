// HTML as note editors write it, where a <div> is a line and a box may stand anywhere.
import type TurndownService from 'turndown';
import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { escapeMarkdown } from '../../../notes/syntax/plain-text';
import { exceedsNoteLimit } from '../../../notes/text';
import { identityEscape } from '../identity/identity';
import { NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { attachmentMark } from './note-text';

const BOX = 'input[type=checkbox]';
const BLOCKS = 'div, p, ul, ol, table, pre, blockquote, hr, h1, h2, h3, h4, h5, h6';
const INLINE_DATA = /(?<=["'(=])data:([\w/+.-]*)[^,"'<>]{0,100},[^"'<>)]*/g;
const STARTS_AS_TASK = /^- \[[ x]\] /;

export function checkbox(beside: Element, checked: boolean): HTMLElement {
  const box = beside.ownerDocument.createElement('input');
  box.setAttribute('type', 'checkbox');
  box.toggleAttribute('checked', checked);
  return box;
}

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

type OnLeftOut = (name: string, reason?: string) => void;

export interface Converted {
  body: string;
  /** The same with release 1's escapes. */
  identity: string;
}

/** Gives the markdown, and tells `onLeftOut` of each inline image that it had to leave out. */
export function editorHtmlToMarkdown(
  html: string,
  onLeftOut: OnLeftOut,
  prepare: (root: HTMLElement, onLeftOut: OnLeftOut) => void,
): Converted {
  const light = html.replace(INLINE_DATA, 'data:$1');
  if (light.length > NOTE_FILE_BYTES) throw new Error(NOTE_TOO_LARGE);
  const convert = (escape: (text: string) => string, report: OnLeftOut) =>
    htmlToMarkdown(light, {
      prepare(root) {
        for (const element of root.querySelectorAll('script, style')) element.remove();
        if (exceedsNoteLimit(root.textContent)) throw new Error(NOTE_TOO_LARGE);
        prepare(root, report);
        for (const image of root.querySelectorAll('img[src^="data:"]:not([data-src])')) {
          const name = image.getAttribute('alt') || image.getAttribute('src')?.slice(5) || 'image';
          report(name);
          image.replaceWith(attachmentMark(name));
        }
        hoistBoxes(root);
      },
      extend(service) {
        addLineRules(service);
        service.escape = escape;
      },
    });

  // Converting is slow, so it is repeated only for the few texts whose escapes differ.
  let differs = false;
  const body = convert((text) => {
    const escaped = escapeMarkdown(text);
    differs ||= escaped !== identityEscape(text);
    return escaped;
  }, onLeftOut);
  return { body, identity: differs ? convert(identityEscape, () => {}) : body };
}
