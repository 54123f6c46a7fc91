// The HTML of an imported note: its markdown, the marks of its pictures, and its identity.
import { EMBEDDED_IMAGE } from '../../../markdown/from-html/data-url';
import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { exceedsNoteLimit } from '../../../notes/text';
import { htmlIdentity } from '../identity/html/convert';
import { NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { embeddedKey } from '../pictures/embedded';
import { attachmentMark, NumberedMarks } from '../pictures/marks';
import type { Mark } from '../pictures/note-pictures';

const INLINE_DATA = /(?<=["'(=])data:([\w/+.-]*)[^,"'<>]{0,100},[^"'<>)]*/g;

export function checkbox(beside: Element, checked: boolean): HTMLElement {
  const box = beside.ownerDocument.createElement('input');
  box.setAttribute('type', 'checkbox');
  box.toggleAttribute('checked', checked);
  return box;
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
    prepare: (root) => prepareWithMarks(root, mark, () => prepare?.(root, mark, false)),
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
