import type { Page } from '@playwright/test';
import { expect, expectSaved, setEditorText, type EditorElement } from './harness';

// The new tab as its user sees it: by roles and names.

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const rows = (page: Page) =>
  page.getByRole('listbox', { name: 'Notes' }).getByRole('option');

export const row = (page: Page, title: string) =>
  rows(page).filter({ has: page.locator('.row-title').getByText(title, { exact: true }) });

export const searchBox = (page: Page) => page.getByRole('searchbox', { name: 'Search notes' });

export const expectTitles = (page: Page, titles: string[]) =>
  expect(rows(page).locator('.row-title')).toHaveText(titles);

/** Writes each text as a new note, so the last ends up open and on top. */
export async function addNotes(page: Page, ...texts: string[]) {
  for (const text of texts) {
    await button(page, 'New note').click();
    await setEditorText(page, text);
    await expectSaved(page);
  }
}

export async function openRow(page: Page, title: string) {
  await row(page, title).click();
  await expect(row(page, title)).toHaveAttribute('aria-selected', 'true');
}

export async function runFromPalette(page: Page, typed: string) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type(typed);
  await page.keyboard.press('Enter');
}

/** The selected text, the caret, and the line at the top of the view. */
export const placeIn = (page: Page) =>
  page.evaluate(() => {
    const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
    const { line, ch } = editor.getCursor();
    const topLine = editor.lineAtHeight(editor.getScrollInfo().top, 'local');
    return { selected: editor.getSelection(), line, ch, topLine };
  });

export const numberedLines = (count: number) =>
  Array.from({ length: count }, (_, index) => `Line ${index + 1}`).join('\n');

/** Waits until the snapshot for the next new tab holds these words. */
export const expectSnapshot = (page: Page, words: string) =>
  expect.poll(() => page.evaluate(() => localStorage.snapshot ?? '')).toContain(words);
