// What a page shows while the notes are hidden. It is part of the first paint, so it uses no library.
import { causeOf } from '../base/errors';
import { followHiding, setNotesHidden } from '../state/hidden-notes';
import { HIDE_KEYS, isOwnKey } from '../state/input/own-keys';
import { isPressed } from '../state/input/shortcuts';

const INPUT = ['keydown', 'keyup', 'beforeinput', 'paste', 'cut', 'copy', 'dragover', 'drop'];

/** A modal dialog makes the rest of the page inert, and gives the focus back when it closes. */
function createCover() {
  const dialog = document.createElement('dialog');
  const message = dialog.appendChild(document.createElement('p'));
  const button = dialog.appendChild(document.createElement('button'));
  Object.assign(dialog, { className: 'cover', ariaLabel: 'Notes are hidden', tabIndex: -1 });
  message.textContent = 'Your notes are hidden.';
  button.textContent = 'Show notes';
  const set = (hidden: boolean) =>
    setNotesHidden(hidden).catch((error) => {
      message.textContent = `The address bar’s suggestions did not follow: ${causeOf(error)}`;
      console.error(error);
    });
  button.onclick = () => set(false);
  return { dialog, set };
}

/** Covers the page whenever the notes are hidden, and calls `start` the first time they are not. */
export function coverWhileHidden(start: () => void): void {
  const { dialog, set } = createCover();
  let waiting: typeof start | undefined = start;

  function raise() {
    if (dialog.open) return;
    document.body.appendChild(dialog).showModal();
    // Not the button, which the next space that is typed would press.
    dialog.focus();
  }

  function onInput(event: Event) {
    const isKey = event instanceof KeyboardEvent && event.type === 'keydown';
    const hides = isKey && isPressed(HIDE_KEYS, event) && !event.getModifierState('AltGraph');
    if (hides) void set(true);
    else if (!dialog.open) return;
    event.stopImmediatePropagation();
    // The button keeps its keys, and the browser its own.
    const passes = isKey
      ? !isOwnKey(event) || /^(?:Tab|Enter)$/.test(event.key)
      : event.type === 'keyup';
    if (!passes) event.preventDefault();
  }

  // Ahead of all the page's own listeners.
  for (const type of INPUT) addEventListener(type, onInput, true);

  followHiding((hidden) => {
    if (hidden) raise();
    document.documentElement.classList.toggle('covered', hidden);
    if (hidden) return;
    dialog.close();
    dialog.remove();
    waiting?.();
    waiting = undefined;
  });

  // The browser may close the cover, and a dialog that was on its way may open above it.
  dialog.onclose = () => dialog.isConnected && raise();
  addEventListener(
    'toggle',
    ({ target }) => {
      if (dialog.open && target !== dialog && target instanceof HTMLDialogElement) target.close();
    },
    true,
  );
}
