// The rest of `ui/cover.ts`, in a script that only a page with hidden notes loads.
import { causeOf } from '../../base/errors';
import { writeHiddenFlag } from '../../browser/hidden-flag';
import { areNotesHidden, followHiding } from '../../state/hidden-notes';
import { isOwnKey } from '../../state/input/own-keys';
import { setNotesHidden } from '../../state/set-hidden';
import { returnCaret } from '../../ui/return-caret';

const MESSAGE = 'Your notes are hidden.';
const INPUT = ['keydown', 'keyup', 'beforeinput', 'paste', 'cut', 'copy', 'dragover', 'drop'];

function keepInputOut(cover: HTMLDialogElement): void {
  function onInput(event: Event) {
    if (!cover.open) return;
    event.stopPropagation();
    // The button keeps its keys, and the browser its own.
    const passes =
      event instanceof KeyboardEvent && (!isOwnKey(event) || /^(?:Tab|Enter)$/.test(event.key));
    if (!passes) event.preventDefault();
  }
  for (const type of INPUT) addEventListener(type, onInput, true);
}

/** The browser may close the cover, and a dialog that was on its way may open above it. */
function keepOnTop(cover: HTMLDialogElement): void {
  function raiseAgain() {
    if (cover.open || !areNotesHidden()) return;
    cover.showModal();
    cover.focus();
  }
  function closeOther({ target }: Event) {
    if (cover.open && target !== cover && target instanceof HTMLDialogElement) target.close();
  }
  cover.onclose = raiseAgain;
  addEventListener('toggle', closeOther, true);
  raiseAgain();
}

export function fitOutCover(): void {
  const cover = document.querySelector<HTMLDialogElement>('dialog.cover');
  if (!cover) throw new Error('The page has no cover.');
  const message = cover.appendChild(document.createElement('p'));
  const button = cover.appendChild(document.createElement('button'));
  cover.ariaLabel = 'Notes are hidden';
  button.textContent = 'Show notes';
  button.onclick = () => setNotesHidden(false);
  keepInputOut(cover);
  keepOnTop(cover);
  followHiding((hidden) => hidden || returnCaret());

  // Every covered page writes it, as the one that hid the notes may be closed at once.
  followHiding((hidden) => {
    message.textContent = MESSAGE;
    writeHiddenFlag(hidden).catch((error) => {
      message.textContent = `${MESSAGE} The address bar may still suggest them: ${causeOf(error)}`;
      console.error(error);
    });
  });
}
