import { nextTick } from 'vue';
import { report } from '../notices';
import type { InputQueue } from './input-queue';
import { replay } from './replay';

// Opening a note takes a few reads, and a key pressed meanwhile would land in the note that is
// being left. So input waits in the queue, and is replayed once the page shows the new note.

/** The first paint's queue, once the app has taken over. Until then it is recording anyway. */
let queue: InputQueue | undefined;
const work = new Set<Promise<unknown>>();
/** Exists while input is held. */
let holding: AbortController | undefined;
let replaying = false;
/** Where the focus goes back to from the queue's field. */
let lender: Element | null = null;
let focusEditor: (() => void) | undefined;

function borrowFocus({ field }: InputQueue): void {
  const focused = document.activeElement;
  if (replaying || focused === field || focused instanceof HTMLInputElement) return;
  lender = focused;
  document.body.append(field);
  field.focus({ preventScroll: true });
}

/** Composition cannot be cancelled, so the editor must lose the focus before one starts in it. */
function keepFocusFromEditor(held: InputQueue): void {
  if (document.activeElement instanceof HTMLTextAreaElement) borrowFocus(held);
}

function returnFocus({ field }: InputQueue): void {
  if (document.activeElement === field && lender instanceof HTMLElement) {
    lender.focus({ preventScroll: true });
  }
  field.remove();
  // What had the focus may be gone, as Undo is once pressed, and keys would then reach nothing.
  if (document.activeElement === document.body) focusEditor?.();
}

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve));
}

function replayNext(held: InputQueue): void {
  const input = held.inputs.shift();
  replaying = true;
  // Cut and copy are replayed with real events, which it would record again.
  held.stop();
  try {
    returnFocus(held);
    if (input) replay(input);
  } catch (error) {
    report('A key could not be replayed')(error);
  }
  replaying = false;
  held.record(() => borrowFocus(held));
  held.keep();
}

async function replayAll(held: InputQueue): Promise<void> {
  /** Whether the last thing done may still be moving the focus or drawing the page. */
  let stirring = true;
  while (work.size > 0 || held.inputs.length > 0 || held.composing) {
    if (work.size > 0 || held.composing) {
      keepFocusFromEditor(held);
      await Promise.allSettled([...work, held.compositionEnded()]);
      await nextTick();
      stirring = true;
    } else if (stirring) {
      keepFocusFromEditor(held);
      await nextTask();
      stirring = false;
    } else {
      stirring = held.inputs[0]?.kind !== 'text';
      replayNext(held);
      await nextTick();
    }
  }
  holding?.abort();
  holding = undefined;
  held.stop();
  returnFocus(held);
}

function hold(held: InputQueue): void {
  holding = new AbortController();
  held.record(() => borrowFocus(held));
  addEventListener('focusin', () => keepFocusFromEditor(held), { signal: holding.signal });
  void replayAll(held);
}

/**
 * Keeps keys, pastes and composed text waiting until `step` has ended and the page shows its result.
 * Wrap all that comes between the writer's asking for another note and the editor's having it.
 */
export function holdInput<Result>(step: Promise<Result>): Promise<Result> {
  const done = () => work.delete(step);
  work.add(step);
  step.then(done, done);
  if (queue && !holding) hold(queue);
  return step;
}

/**
 * Holds input for `step`, and runs `run` ahead of it, with the focus back where it was. A dialog
 * that opened during the wait would give the focus to the queue's field as it closes.
 */
export function holdInputThen(step: Promise<unknown>, run: () => void): void {
  queue?.inputs.unshift({ kind: 'step', run });
  void holdInput(step);
}

/** Replays what the first paint recorded, and keeps its queue for later waits. */
export function takeOverInput(recorded: InputQueue, focus: () => void): void {
  queue = recorded;
  focusEditor = focus;
  recorded.field.ariaLabel = 'Opening the note';
  recorded.field.removeAttribute('style');
  hold(recorded);
}
