// Part of the first paint, so it has only what cannot wait for `cover.js` to load.
import { areNotesHidden, followHiding } from '../state/hidden-notes';
import { HIDE_KEYS } from '../state/input/own-keys';
import { isPressed } from '../state/input/shortcuts';
import { setNotesHidden } from '../state/set-hidden';

/** Covers the page whenever the notes are hidden, and calls `start` the first time they are not. */
export function coverWhileHidden(start: () => void): void {
  const { title } = document;
  let waiting: typeof start | undefined = start;
  /** A modal dialog makes the rest of the page inert, and gives the focus back when it closes. */
  let cover: HTMLDialogElement | undefined;

  function raise() {
    if (!cover) {
      cover = Object.assign(document.createElement('dialog'), { className: 'cover', tabIndex: -1 });
      document.body.append(cover);
      document.head.append(Object.assign(document.createElement('script'), { src: '/cover.js' }));
    }
    document.title = title;
    cover.showModal();
    // Not its button, which the next space that is typed would press.
    cover.focus();
  }

  function onKey(event: KeyboardEvent) {
    if (isPressed(HIDE_KEYS, event) && !event.getModifierState('AltGraph')) {
      event.preventDefault();
      setNotesHidden(true);
    }
    if (!cover || !areNotesHidden()) return;
    event.stopPropagation();
    // Until `cover.js` can sort the keys, Escape would close the cover, and a paste would be queued.
    if (!cover.firstChild) event.preventDefault();
  }

  // Ahead of all the page's own listeners.
  addEventListener('keydown', onKey, true);
  followHiding((hidden) => {
    if (hidden) raise();
    document.documentElement.classList.toggle('covered', hidden);
    if (hidden) return;
    // If what had the focus before is gone, a closed cover would keep it, and take waiting keys.
    if (cover?.open) (document.activeElement as HTMLElement).blur();
    cover?.close();
    waiting?.();
    waiting = undefined;
  });
}
