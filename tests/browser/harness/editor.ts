import { expect, type Page } from '@playwright/test';
import type { Editor } from 'codemirror';

export type EditorElement = HTMLElement & { CodeMirror: Editor };

/** The whole text: the page renders only the lines in view. */
export function editorText(page: Page): Promise<string> {
  return page.locator('.CodeMirror').evaluate((it: EditorElement) => it.CodeMirror.getValue());
}

/** Waits until the editor holds this text, or text that matches. */
export async function expectEditorText(page: Page, expected: string | RegExp) {
  const text = expect.poll(() => editorText(page), { intervals: [50] });
  await (typeof expected === 'string' ? text.toBe(expected) : text.toMatch(expected));
}

/** Replaces the text in one edit, as a paste would, and leaves the focused caret at its end. */
export function setEditorText(page: Page, text: string) {
  return page.locator('.CodeMirror').evaluate(({ CodeMirror: editor }: EditorElement, text) => {
    editor.focus();
    editor.execCommand('selectAll');
    editor.replaceSelection(text, 'end', 'paste');
  }, text);
}

/** Focuses the editor with the caret at an offset, by default the end; then use `page.keyboard`. */
export function placeCaret(page: Page, offset?: number) {
  return page.locator('.CodeMirror').evaluate(({ CodeMirror: editor }: EditorElement, offset) => {
    editor.focus();
    editor.setCursor(editor.posFromIndex(offset ?? editor.getValue().length));
  }, offset);
}

export function expectSaved(page: Page) {
  return expect(page.getByRole('status', { name: 'Save status' })).toHaveText('Saved');
}
