import { nextTick } from 'vue';
import { holdInput } from '../../state/input/hold-input';
import type { Control, FrameInput, Input } from '../../state/input/input';
import { replay } from '../../state/input/replay';
import type { Notebook } from '../../state/notebook';
import { notify, report } from '../../state/notices';
import { nameOf, showsText } from '../first-paint/for-notebook';
import { commands } from './commands';
import { ALWAYS_TAKE_FOCUS, alwaysTakeFocus } from './note/always-take-focus';
import { page } from './page';
import { NOT_HERE } from './routes';

// Does in the real page what was clicked in the first frame, to the thing that the frame showed.

type Pressed<Is> = Extract<Control, { is: Is }>;

/** These act on the open note, which must then be the one that was shown. */
const OF_THE_NOTE = [commands.pin, commands.history, commands.deleteNote, commands.menu].map(
  ({ title }) => title,
);

const rowsIn = (root: Element | null) => [
  ...(root?.querySelectorAll<HTMLElement>('[data-note]') ?? []),
];

const click = (element: Element, keys = {}) =>
  element.dispatchEvent(new MouseEvent('click', { ...keys, bubbles: true, detail: 1 }));

async function openUnlisted(notebook: Notebook, id: string): Promise<void> {
  if (await notebook.openNote(id)) return;
  notify({ message: NOT_HERE });
  // Words that follow must not land in the note that was left.
  notebook.newNote();
}

function pressRow(notebook: Notebook, { id, keys }: Pressed<'row'>, shown: unknown[]): void {
  const { selection, open } = notebook;
  const selects = Object.values(keys).includes(true);
  const row = rowsIn(document.body).find(({ dataset }) => dataset.note === id);
  if (row) click(row, keys);
  else if (!selects) {
    holdInput(openUnlisted(notebook, id)).catch(report('That note could not be opened'));
  }
  // A selection lasts while the list has the focus. Keys that wait were meant for the note.
  if (selects && window.firstPaint.queue.inputs.every(({ kind }) => kind === 'step')) {
    row?.parentElement?.focus();
  }
  // A range must not take in notes that have come between its ends since.
  if (keys.shiftKey) {
    const ends = [Math.max(0, shown.indexOf(open.note.id)), shown.indexOf(id)];
    const range = shown.slice(Math.min(...ends), Math.max(...ends) + 1);
    selection.value = new Set([...selection.value].filter((it) => range.includes(it)));
  }
}

function pressButton(notebook: Notebook, { name, state, note }: Pressed<'button'>): void {
  // Its hint has gone, as the click gave the page the focus.
  if (name === ALWAYS_TAKE_FOCUS) {
    return void alwaysTakeFocus(notebook).catch(report('The setting could not be saved'));
  }
  if (OF_THE_NOTE.includes(name) && note !== notebook.open.note.id) return;
  const named = [...document.querySelectorAll('button')].filter((it) => nameOf(it) === name);
  const button = named.find((it) => it.checkVisibility()) ?? named[0];
  if (!button) return;
  // A switch that has flipped since it was shown is already as the writer wants it.
  const isOn = (button.ariaPressed ?? button.ariaExpanded) === 'true';
  if (isOn === (state === 'true')) click(button);
}

function pressPicture({ file }: Pressed<'picture'>): void {
  const picture = document.querySelector(`.editor-pane [data-file="${CSS.escape(file)}"]`);
  if (picture) click(picture);
}

/** The frame showed no dialog and no drawer, whatever an earlier press has opened since. */
async function backToTheNote({ selection }: Notebook): Promise<void> {
  const chosen = selection.value;
  page.dialog = undefined;
  page.drawer = false;
  await nextTick();
  page.editor?.focus();
  // The focus has cleared it, but the press may add to it, or delete it.
  selection.value = chosen;
}

/**
 * Gives the function that makes a step of what was done in `frame`, and leaves other input as it
 * is. Call that function once the editor is there, before anything is replayed.
 */
export function createStepMaker(notebook: Notebook, frame: Element | null) {
  const { note } = notebook.open;
  const { snapshot } = window.firstPaint;
  const firstId = note.id;
  const shownRows = rowsIn(frame).map(({ dataset }) => dataset.note);
  let hasNewLine = false;

  function startLine() {
    const isInNote = note.id === firstId && document.activeElement?.closest('.editor-pane');
    if (hasNewLine || !isInNote) return;
    hasNewLine = true;
    replay({ kind: 'text', text: '\n' });
  }

  function prepare(input: Exclude<FrameInput, { kind: 'new-line' }>): () => unknown {
    if (input.kind === 'click') {
      const placeCaret = page.editor?.caretPlacer(input.line, input.x, input.y);
      return () => placeCaret?.() && input.opensLink && page.editor?.run('follow');
    }
    const { on } = input;
    if (on.is === 'row') return () => pressRow(notebook, on, shownRows);
    if (on.is === 'button') return () => pressButton(notebook, on);
    if (on.is === 'picture') return () => pressPicture(on);
    if (on.is === 'task') {
      const tick =
        snapshot?.id === note.id
          ? page.editor?.taskTicker(showsText(snapshot, note.text) ? on.line : -1, on.text)
          : undefined;
      return () => tick?.() || notify({ message: 'That task has changed, so it was left alone.' });
    }
    return () => on.is === 'search' && commands.search.run(notebook);
  }

  return (input: Input): Input => {
    if (input.kind === 'new-line') return { kind: 'step', run: startLine };
    if (input.kind !== 'click' && input.kind !== 'press') return input;
    const act = prepare(input);
    const run = () =>
      holdInput(backToTheNote(notebook).then(act)).catch(report('A click was not carried out'));
    return { kind: 'step', run };
  };
}
