import { paintPicture, paintPlainText } from '../../editor/drawing/picture';
import type { Settings } from '../../notes/settings';
import { InputQueue } from '../../state/input/input-queue';
import { lastNoteId, PLACEHOLDER, readSnapshot, type Snapshot } from './snapshot';

// The new tab's first frame, before any library loads: a picture of the last note, and an empty
// field that takes input for the editor.

const isSidePanel = location.search.includes('panel');

/** The snapshot, if its note is the one that the app is going to open. */
function wantedSnapshot(opens: Settings['opens']): Snapshot | undefined {
  const last = isSidePanel ? undefined : readSnapshot();
  const isWanted = location.hash ? location.hash === `#/note/${last?.id}` : opens === 'last';
  return isWanted ? last : undefined;
}

function show(pane: Element, field: HTMLElement, { text, picture }: Snapshot): void {
  try {
    pane.append(picture ? paintPicture(picture) : paintPlainText(text));
    // The field's own caret stands in for the editor's, and shows only while the page has the focus.
    const caret = picture?.caret;
    if (caret?.windowWidth !== innerWidth) return;
    field.style.cssText = `left: ${caret.x}px; top: ${caret.y}px; caret-color: var(--accent)`;
  } catch (error) {
    console.warn('The picture is damaged, so the note is shown as plain text.', error);
    pane.append(paintPlainText(text));
  }
}

export function paintFirstFrame({ opens }: Settings): void {
  const pane = document.querySelector<HTMLElement>('#first-paint .editor-pane');
  const field = document.querySelector('textarea');
  if (!pane || !field) throw new Error('The page lacks the elements of its first paint.');
  const snapshot = wantedSnapshot(opens);
  if (snapshot) show(pane, field, snapshot);
  else if (!isSidePanel && !location.hash && !lastNoteId()) {
    pane.append(paintPlainText(PLACEHOLDER, 'placeholder'));
  }

  const queue = new InputQueue(field);
  const focusField = () => field.focus({ preventScroll: true });
  queue.record(focusField);
  pane.onmousedown = (event) => {
    event.preventDefault();
    focusField();
    if (snapshot?.picture) queue.add({ kind: 'click', x: event.clientX, y: event.clientY });
  };
  focusField();
  window.firstPaint = { snapshot, queue };
  performance.mark('note-painted');
}
