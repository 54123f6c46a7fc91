import { takeOverInput } from '../../state/input/hold-input';
import type { Notebook } from '../../state/notebook';
import { applyView } from '../../state/view';
import { acts, planEarlyInput } from '../first-paint/for-notebook';
import { page } from './page';

/**
 * Swaps the first paint for the app, in one task, and has the input that waited replayed.
 * `wasAskedFor` says that the writer expects the open note even if they have not seen it.
 */
export function handOver(notebook: Notebook, wasAskedFor: boolean, mount: () => void): void {
  const { snapshot, queue } = window.firstPaint;
  const { view, open } = notebook;
  const hasActed = queue.inputs.some(acts);
  const isPainted = snapshot?.id === open.note.id;
  // Words typed on a blank page, or under a note that is gone, must not land in some other note.
  if (hasActed && !isPainted && !wasAskedFor) notebook.newNote();

  const wasHidden = view.preview && view.previewAlone;
  if (wasHidden && queue.inputs.some((input) => 'text' in input)) {
    view.preview = false;
    applyView(view);
  }
  document.querySelector('#first-paint')?.remove();
  mount();

  const { editor } = page;
  if (editor && hasActed) {
    const seen = isPainted && !wasHidden ? snapshot : undefined;
    const { caret, inputs } = planEarlyInput(queue.inputs, open.note.text, seen);
    // The picture shows no selection, so typing replaces none.
    editor.setPlace({ ...editor.getPlace(), anchor: caret, head: caret });
    queue.inputs = inputs.map((input) =>
      input.kind === 'click'
        ? { ...input, placeCaret: editor.caretPlacer(input.x, input.y) }
        : input,
    );
  }
  editor?.focus();
  takeOverInput(queue);
}
