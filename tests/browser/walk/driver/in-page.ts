// Functions that run in the browser, so each must stand alone. None of them changes a note.
import type { EditorElement } from '../../harness';

/** What the person sees of the notebook. Nothing, until its editor is there. */
export function readScreen() {
  const editor = document.querySelector<EditorElement>('.CodeMirror')?.CodeMirror;
  const texts = (selector: string) =>
    [...document.querySelectorAll(selector)].map((it) => it.textContent.trim()).filter(Boolean);
  return (
    editor && {
      text: editor.getValue(),
      caret: editor.indexFromPos(editor.getCursor()),
      isWriting: document.activeElement === editor.getInputField(),
      titles: texts('[role=listbox][aria-label=Notes] .row-title').sort(),
      status: texts('[aria-label="Save status"]')[0],
      alerts: texts('[role=alert]'),
    }
  );
}

/** Scrolls to an offset in the note, and gives the far edge of the letter before it. */
export async function pointAt(offset: number) {
  const editor = document.querySelector<EditorElement>('.CodeMirror').CodeMirror;
  const position = editor.posFromIndex(offset - 1);
  editor.scrollIntoView(position, 200);
  await new Promise(requestAnimationFrame);
  const { right, top, bottom } = editor.charCoords(position, 'window');
  const point = { x: Math.round(right), y: (top + bottom) / 2 };
  const isClear = editor.getWrapperElement().contains(document.elementFromPoint(point.x, point.y));
  return isClear && point;
}

/** The text of every live note in the database, sorted. */
export async function readStored(): Promise<string[]> {
  const result = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const database = await result(indexedDB.open('flyleaf'));
  const heads = await result(database.transaction('heads').objectStore('heads').getAll());
  database.close();
  return heads.flatMap(({ version }) => (version.deleted ? [] : version.text)).sort();
}

/** On the page's own clock, so that timers which it set earlier have fired, however slow it runs. */
export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export const stayUntilAged = (ms: number) =>
  new Promise((resolve) => setTimeout(resolve, ms - performance.now()));
