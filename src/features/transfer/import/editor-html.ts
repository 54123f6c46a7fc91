// HTML as note editors write it, where a <div> is a line and a box may stand anywhere.
import type TurndownService from 'turndown';
import { EMBEDDED_IMAGE } from '../../../markdown/from-html/data-url';
import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { exceedsNoteLimit } from '../../../notes/text';
import { htmlIdentity } from '../identity/html/convert';
import { NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { embeddedKey } from '../pictures/embedded';
import { attachmentMark, NumberedMarks } from '../pictures/marks';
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
  /** The text that release 1 made of the same HTML. */
  identity: string;
  marks: Mark[];
}

/** Gives the text that stands for an attachment. `key` tells its picture which mark is its own. */
export type MakeMark = (name: string, key: string) => string;

/** Turns an app's own markup into plain HTML. With `asRelease1`, just as that release did. */
export type Prepare = (root: HTMLElement, mark: MakeMark, asRelease1: boolean) => void;

function lightened(html: string): string {
  const light = withoutInlineData(html);
  if (light.length > NOTE_FILE_BYTES) throw new Error(NOTE_TOO_LARGE);
  return light;
}

function prepareWithMarks(root: HTMLElement, mark: MakeMark, prepare: () => void): void {
  // Numbered before any is moved or removed, as `embeddedPictures` will find them.
  const embedded = [...root.querySelectorAll(EMBEDDED_IMAGE)];
  for (const element of root.querySelectorAll('script, style')) element.remove();
  if (exceedsNoteLimit(root.textContent)) throw new Error(NOTE_TOO_LARGE);
  prepare();
  for (const [index, image] of embedded.entries()) {
    const name = image.getAttribute('alt') || image.getAttribute('src')?.slice(5) || 'image';
    image.replaceWith(mark(name, embeddedKey(index)));
  }
}

/** Gives the markdown, with a mark for each embedded image. */
export function editorHtmlBody(html: string, prepare?: Prepare): Omit<Converted, 'identity'> {
  const numbered = new NumberedMarks();
  const mark: MakeMark = (name, key) => numbered.add(name, key);
  const markdown = htmlToMarkdown(lightened(html), {
    prepare(root) {
      prepareWithMarks(root, mark, () => prepare?.(root, mark, false));
      hoistBoxes(root);
    },
    extend: addLineRules,
  });
  const { text: body, marks } = numbered.settle(markdown);
  return { body, marks };
}

/** For a format that release 1 read too. `prepare` is called twice, last for the text itself. */
export function editorHtmlToMarkdown(html: string, prepare: Prepare): Converted {
  const root = new DOMParser().parseFromString(lightened(html), 'text/html').body;
  prepareWithMarks(root, attachmentMark, () => prepare(root, attachmentMark, true));
  return { identity: htmlIdentity(root), ...editorHtmlBody(html, prepare) };
}
