import { nextTick } from 'vue';
import type { Heading } from '../../../notes/syntax/headings';
import type { Notebook } from '../../../state/notebook';
import { unfoldAround } from '../../../ui/unfold-around';
import { isEditorHidden, page } from '../page';

async function scrollPreview({ open }: Notebook, { index, title }: Heading): Promise<void> {
  const { id } = open.note;
  const { openPreview } = await import('../../../ui/preview-parts');
  await openPreview.settled?.();
  // An editor beside it reports its own scrolling with the next frame, and moves the preview too.
  await new Promise(requestAnimationFrame);
  const drawn = [...document.querySelectorAll('.preview-pane [id^="heading-"]')];
  // A heading within raw HTML is listed but not drawn as one, so those after it come sooner.
  const element =
    drawn.slice(0, index + 1).findLast((it) => it.textContent.trim() === title) ?? drawn[index];
  if (!element || id !== open.note.id) return;
  unfoldAround(element);
  element.scrollIntoView();
}

/** Brings a heading of the open note to the top of the editor and the preview. */
export async function showHeading(notebook: Notebook, heading: Heading): Promise<void> {
  // The editor may have yet to take the note.
  await nextTick();
  if (!isEditorHidden()) {
    const line = notebook.open.note.text.slice(0, heading.from).split('\n').length - 1;
    const { to } = heading;
    page.editor?.setPlace({ anchor: to, head: to, scrollTop: 0, top: { line, shift: 0 } });
  }
  if (notebook.view.preview) await scrollPreview(notebook, heading);
}
