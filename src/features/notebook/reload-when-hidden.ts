import { areNotesHidden, followHiding } from '../../state/hidden-notes';
import type { Notebook } from '../../state/notebook';
import { notices, type Notice } from '../../state/notices';
import { isSidePanel } from './page';
import { noteHash } from './routes';

// A tab in the background paints nothing, so the browser keeps its last frame, notes and all. It
// shows that as the tab's thumbnail, and in full when the tab is chosen, until the cover is painted.
// Only loading again makes it drop the frame.

const RETRY_MS = 1000;

/** Work under way lasts and has no button. An Undo has one, and goes after a while. */
const isPassing = ({ action, lasting }: Notice) => (lasting ? !action : Boolean(action));

/** Whether loading again would lose text, cut work short, or take away an Undo that is on offer. */
function isBusy({ open }: Notebook): boolean {
  return (
    open.saver.unsaved().length > 0 ||
    window.firstPaint.queue.inputs.length > 0 ||
    notices.value.some(isPassing) ||
    Boolean(document.querySelector('.drop-panel')?.checkVisibility()) ||
    // Whatever would make the browser ask before closing the tab.
    !dispatchEvent(new Event('beforeunload', { cancelable: true }))
  );
}

/** Loads this tab again, on the same note, if the notes are hidden while it is out of sight. */
export function reloadWhenHidden(notebook: Notebook, reload = () => location.reload()): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  function attempt() {
    clearTimeout(timer);
    if (!areNotesHidden() || !document.hidden) return;
    if (isBusy(notebook)) return void (timer = setTimeout(attempt, RETRY_MS));
    if (notebook.exists.value) history.replaceState(null, '', noteHash(notebook.open.note.id));
    reload();
  }

  if (!isSidePanel) followHiding(attempt);
}
