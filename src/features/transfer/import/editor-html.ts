// HTML as note editors write it, where a <div> is a line and a box may stand anywhere.
import type TurndownService from 'turndown';
import { EMBEDDED_IMAGE } from '../../../markdown/from-html/data-url';
import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { escapeMarkdown } from '../../../notes/syntax/plain-text';
import { exceedsNoteLimit } from '../../../notes/text';
import { identityEscape } from '../identity/identity';
import { NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { embeddedKey } from '../pictures/embedded';
import { NumberedMarks } from '../pictures/marks';
import type { Mark } from '../pictures/note-pictures';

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

export const withoutInlineData = (html: string) => html.replace(INLINE_DATA, 'data:$1');

export interface Converted {
  body: string;
  /** The same with release 1's escapes. */
  identity: string;
  marks: Mark[];
}

/** Gives the text that stands for an attachment. `key` tells its picture which mark is its own. */
export type MakeMark = (name: string, key: string) => string;

/** Gives the markdown, with a mark for each embedded image. `prepare` may be called twice. */
export function editorHtmlToMarkdown(
  html: string,
  prepare: (root: HTMLElement, mark: MakeMark) => void,
): Converted {
  const light = withoutInlineData(html);
  if (light.length > NOTE_FILE_BYTES) throw new Error(NOTE_TOO_LARGE);
  const marks = new NumberedMarks();
  const convert = (escape: (text: string) => string) =>
    htmlToMarkdown(light, {
      prepare(root) {
        // Numbered before any is moved or removed, as `embeddedPictures` will find them.
        const embedded = [...root.querySelectorAll(EMBEDDED_IMAGE)];
        for (const element of root.querySelectorAll('script, style')) element.remove();
        if (exceedsNoteLimit(root.textContent)) throw new Error(NOTE_TOO_LARGE);
        prepare(root, (name, key) => marks.add(name, key));
        for (const [index, image] of embedded.entries()) {
          const name = image.getAttribute('alt') || image.getAttribute('src')?.slice(5) || 'image';
          image.replaceWith(marks.add(name, embeddedKey(index)));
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
  const { text: body, marks: inOrder } = marks.settle(
    convert((text) => {
      const escaped = escapeMarkdown(text);
      differs ||= escaped !== identityEscape(text);
      return escaped;
    }),
  );
  const identity = differs ? marks.settle(convert(identityEscape)).text : body;
  return { body, identity, marks: inOrder };
}
