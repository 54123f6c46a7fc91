import { expect } from '@playwright/test';
import type { Editor } from 'codemirror';

export type EditorElement = HTMLElement & { CodeMirror: Editor };

/** A page of Chromium (Playwright) or of Firefox (Puppeteer). */
interface AnyPage {
  evaluate<Result, Arg>(run: (arg: Arg) => Result, arg?: Arg): Promise<Awaited<Result>>;
}

const poll = (read: () => Promise<unknown>) => expect.poll(read, { intervals: [50] });

function waitForEditor(page: AnyPage) {
  return poll(() => page.evaluate(() => Boolean(document.querySelector('.CodeMirror')))).toBe(true);
}

/** The whole text: the page renders only the lines in view. */
export async function editorText(page: AnyPage): Promise<string> {
  await waitForEditor(page);
  return page.evaluate(() =>
    document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror.getValue(),
  );
}

/** Waits until the editor holds this text, or text that matches. */
export async function expectEditorText(page: AnyPage, expected: string | RegExp) {
  const text = poll(() => editorText(page));
  await (typeof expected === 'string' ? text.toBe(expected) : text.toMatch(expected));
}

/** Replaces the text in one edit, as a paste would, and leaves the focused caret at its end. */
export async function setEditorText(page: AnyPage, text: string) {
  await waitForEditor(page);
  await page.evaluate((text) => {
    const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
    editor.focus();
    editor.execCommand('selectAll');
    editor.replaceSelection(text, 'end', 'paste');
  }, text);
}

/** Focuses the editor with the caret at an offset, by default the end; then use `page.keyboard`. */
export async function placeCaret(page: AnyPage, offset?: number) {
  await waitForEditor(page);
  await page.evaluate((offset) => {
    const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
    editor.focus();
    editor.setCursor(editor.posFromIndex(offset ?? editor.getValue().length));
  }, offset);
}

export function expectSaved(page: AnyPage) {
  const status = () => document.querySelector('[aria-label="Save status"]')?.textContent?.trim();
  return poll(() => page.evaluate(status)).toBe('Saved');
}
