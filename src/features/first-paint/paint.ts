import { paintPicture, paintPlainText } from '../../editor/drawing/picture';
import type { Settings } from '../../notes/settings';
import { InputQueue } from '../../state/input/input-queue';
import { clickedIn } from './clicks';
import { markChosenRow, paintFrame } from './paint-frame';
import { chooseShown } from './shown';
import type { FirstPaint, Snapshot } from './snapshot';

// The new tab's first frame, before any library loads: a picture of the page as the last tab left
// it, and an empty field that takes input for the editor.

function paintNote(pane: Element, { text, picture }: Snapshot): void {
  try {
    if (picture) paintPicture(pane, picture);
    else paintPlainText(pane, text);
  } catch (error) {
    console.warn('The picture is damaged, so the note is shown as plain text.', error);
    pane.replaceChildren();
    paintPlainText(pane, text);
  }
}

/** An input method shows its half-made word, and opens its window, where the field is. */
function moveToCaret(field: HTMLElement, pane: Element, { picture }: Snapshot): void {
  if (picture?.caret?.windowWidth !== innerWidth) return;
  const { left, top } = pane.getBoundingClientRect();
  field.style.cssText = `left: ${left + picture.caret.x}px; top: ${top + picture.caret.y}px`;
}

function recordClick(page: Element, pane: Element, painted: FirstPaint, event: MouseEvent): void {
  const { queue, snapshot } = painted;
  const input = event.target instanceof Element && clickedIn(event.target, event, painted.chosen);
  if (input) queue.add(input);
  // A click on nothing takes the keys back from a control.
  else if (queue.inputs.some(({ kind }) => kind === 'press')) {
    queue.add({ kind: 'press', on: { is: 'note' } });
  }
  if (!input || input.kind !== 'press' || input.on.is !== 'row') return;
  if (Object.values(input.on.keys).includes(true)) return;
  // What follows is for the chosen note, so the other's text is no longer there to be clicked.
  painted.chosen = input.on.id;
  markChosenRow(page, painted.chosen);
  pane.classList.toggle('left', painted.chosen !== snapshot?.id);
}

export function paintFirstFrame({ opens }: Settings): void {
  const page = document.querySelector<HTMLElement>('#first-paint');
  const pane = page?.querySelector('.editor-pane');
  const field = page?.querySelector('textarea');
  if (!page || !pane || !field) throw new Error('The page lacks the elements of its first paint.');
  const { snapshot, frame, placeholder } = chooseShown(opens);
  try {
    if (frame) paintFrame(page, frame, snapshot);
  } catch (error) {
    console.warn('The picture of the list and the buttons is damaged, and is left out.', error);
  }
  if (placeholder) paintPlainText(pane, placeholder, 'placeholder');
  else if (snapshot) paintNote(pane, snapshot);
  if (snapshot?.facts?.title) document.title = snapshot.facts.title;
  if (snapshot) moveToCaret(field, pane, snapshot);

  const queue = new InputQueue(field);
  const focusField = () => field.focus({ preventScroll: true });
  queue.record(focusField);
  const painted = (window.firstPaint = { snapshot, queue, chosen: snapshot?.id });
  // Not `click`: the frame may be gone before the button comes up, and then there is none.
  page.onmousedown = (event) => {
    event.preventDefault();
    focusField();
    if (event.button === 0) recordClick(page, pane, painted, event);
  };
  focusField();
  performance.mark('note-painted');
}
