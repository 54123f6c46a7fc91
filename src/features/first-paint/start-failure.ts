import { causeOf } from '../../base/errors';
import { wordsIn } from '../../state/input/input';

/** Says why there is no editor, and shows what was typed for it. The queue still keeps that. */
export function showStartFailure(error: unknown): void {
  // Rows that open nothing, and a footer that says "Saved", would mislead.
  for (const part of document.querySelectorAll('#first-paint [aria-hidden]:not(.panes)')) {
    part.remove();
  }
  const { queue } = window.firstPaint;
  queue.stop();
  queue.field.remove();
  const typed = wordsIn(queue.inputs);
  const alert = Object.assign(document.createElement('p'), { role: 'alert', className: 'banner' });
  alert.style.whiteSpace = 'pre-wrap';
  alert.textContent =
    `Flyleaf could not open your notes, so nothing typed here is saved. ${causeOf(error)}` +
    (typed && `\n\nThis was typed already, and becomes a note when Flyleaf next opens:\n${typed}`);
  (document.querySelector('#first-paint .sheet') ?? document.body).append(alert);
}
