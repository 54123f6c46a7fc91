import { holdInput } from '../../state/input/hold-input';
import type { Input } from '../../state/input/input';
import { clickedIn, CONTROLS } from '../first-paint/for-notebook';

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/**
 * The screen shows the first frame until the app has mounted and been painted. A click of that time
 * is delivered afterwards, to whatever the real page has at the spot: after a sync, another row.
 * This gives it to what the frame had there. Call it while `frame` is still in the page.
 */
export function catchLateClicks(frame: Element | null, toStep: (input: Input) => Input): void {
  const spots = [...(frame?.querySelectorAll(CONTROLS) ?? [])].map((control) => ({
    control,
    box: control.getBoundingClientRect(),
  }));
  let shownAt = Infinity;
  requestAnimationFrame(() => (shownAt = performance.now()));
  const watching = new AbortController();
  const options = { capture: true, signal: watching.signal };
  let isTaken = false;

  function onMouseDown(event: MouseEvent) {
    const { x, y, target, timeStamp, button } = event;
    if (timeStamp >= shownAt) return watching.abort();
    // The last, because the list's foot covers its lowest row.
    const seen = spots.findLast(
      ({ box }) => box.left <= x && x < box.right && box.top <= y && y < box.bottom,
    );
    const hitsUnseen = target instanceof Element && target.closest(CONTROLS) !== null;
    isTaken = button === 0 && (seen !== undefined || hitsUnseen);
    if (!isTaken) return;
    swallow(event);
    const { queue, chosen } = window.firstPaint;
    const input = seen && clickedIn(seen.control, event, chosen);
    if (!input) return;
    queue.add(toStep(input));
    // The queue is replayed when a wait ends.
    void holdInput(Promise.resolve());
  }

  function onClick(event: MouseEvent) {
    if (!event.isTrusted || !isTaken) return;
    isTaken = false;
    swallow(event);
  }

  addEventListener('mousedown', onMouseDown, options);
  addEventListener('click', onClick, options);
}
