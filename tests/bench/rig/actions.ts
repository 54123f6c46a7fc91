// What a person does on the new tab, each timed to the frame that shows its result.
import { setTimeout as delay } from 'node:timers/promises';
import { syncNow } from '../../../src/browser/sync-messages';
import type { EditorElement } from '../../browser/harness';
import type { Tab } from './tab';

export const ROW = '[role=listbox] [role=option]';

/** Clicks a note's row. Its first line must be `# <title>`. */
export async function openNote(tab: Tab, title: string) {
  const row = await tab.locate(ROW, title);
  const shows = (line: string) =>
    document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror.getLine(0) === line;
  return tab.time('pointerdown', () => tab.click(row), shows, `# ${title}`);
}

/** Focuses the editor in the middle of its text, behind the next `words`, and scrolls there. */
export function caretToMiddle(tab: Tab, words = '') {
  return tab.evaluate((words) => {
    const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
    editor.focus();
    const text = editor.getValue();
    editor.setCursor(editor.posFromIndex(text.indexOf(words, text.length >> 1) + words.length));
  }, words);
}

/** Keeps keys out of step with the display's frames, at the pace of a fast typist. */
export const pause = () => delay(60 + Math.random() * 60);

/** Types at the caret, and gives each key's time to the frame that holds it. */
export async function typeKeys(tab: Tab, keys: string) {
  const times: number[] = [];
  const generation = () =>
    document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror.changeGeneration();
  const changedSince = (before: number) =>
    !document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror.isClean(before);
  for (const key of keys) {
    await pause();
    times.push(
      await tab.time('keydown', () => tab.press(key), changedSince, await tab.evaluate(generation)),
    );
  }
  await tab.waitFor(
    () => document.querySelector('[aria-label="Save status"]')?.textContent?.trim() === 'Saved',
  );
  return times;
}

/** Runs a sync pass to its end, as the button does. */
export async function runSyncPass(tab: Tab) {
  const answer = await tab.evaluate((name) => chrome.runtime.sendMessage({ name }), syncNow.name);
  if (!answer || answer.error) throw new Error(`The sync pass failed: ${answer?.error}`);
}
