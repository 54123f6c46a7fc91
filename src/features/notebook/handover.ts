import { takeOverInput } from '../../state/input/hold-input';
import type { Input } from '../../state/input/input';
import { isPressed } from '../../state/input/shortcuts';
import type { Notebook } from '../../state/notebook';
import { applyView } from '../../state/view';
import { acts, planEarlyInput } from '../first-paint/for-notebook';
import { commands } from './commands';
import { createStepMaker } from './early-clicks';
import { catchLateClicks } from './late-clicks';
import { page } from './page';

const togglesPreview = (input: Input) =>
  input.kind === 'press'
    ? input.on.is === 'button' && input.on.name === commands.preview.title
    : input.kind === 'key' && isPressed(commands.preview.keys, input.key);

/** The index of the first words that are not for the search box, or -1. */
function firstWordsIn(inputs: Input[]): number {
  let isSearching = false;
  return inputs.findIndex((input) => {
    if (input.kind === 'press') isSearching = input.on.is === 'search';
    return 'text' in input && !isSearching;
  });
}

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
  const firstWords = firstWordsIn(queue.inputs);
  // Words need the editor in view.
  if (firstWords >= 0) page.drawer = false;
  if (wasHidden && firstWords >= 0) {
    // Replayed, a key that asked for the editor would now hide it again.
    queue.inputs = queue.inputs.filter((input, at) => at > firstWords || !togglesPreview(input));
    view.preview = false;
    applyView(view);
  }
  const frame = document.querySelector('#first-paint');
  const toStep = createStepMaker(notebook, frame);
  catchLateClicks(frame, toStep);
  frame?.remove();
  mount();

  const { editor } = page;
  if (editor && hasActed) {
    const seen = isPainted && !wasHidden ? snapshot : undefined;
    const { caret, inputs } = planEarlyInput(queue.inputs, open.note.text, seen);
    editor.setPlace({ ...editor.getPlace(), anchor: caret, head: caret });
    queue.inputs = inputs.map(toStep);
  }
  editor?.focus();
  takeOverInput(queue, () => page.editor?.focus());
}
