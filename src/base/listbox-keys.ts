/** Gives the row to mark. `index` is -1 while none is. */
export type Move = (index: number, count: number) => number;

export interface Listbox {
  /**
   * The focus is in a text field, which keeps Home, End and the Shift keys. Such a list is short,
   * so its ends join.
   */
  underField?: boolean;
  move(to: Move, event: KeyboardEvent): unknown;
  /** Enter. Without a handler, this key and the next are left to others. */
  accept?(): unknown;
  /** Escape. */
  dismiss?(): unknown;
}

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

function moveBy(by: number, wraps: boolean): Move {
  return (index, count) => {
    if (count === 0) return -1;
    if (wraps) return (Math.max(index, by < 0 ? 0 : -1) + by + count) % count;
    return Math.max(0, Math.min(count - 1, index + by));
  };
}

function actionFor(event: KeyboardEvent, box: Listbox): (() => unknown) | undefined {
  const { key, altKey, ctrlKey, metaKey, shiftKey, isComposing } = event;
  const { underField = false } = box;
  if (isComposing || altKey || ctrlKey || metaKey || (underField && shiftKey)) return undefined;
  if (key === 'Enter') return box.accept;
  if (key === 'Escape') return box.dismiss;
  const by = STEPS[key];
  if (!by || (underField && !Number.isFinite(by))) return undefined;
  return () => box.move(moveBy(by, underField && Math.abs(by) === 1), event);
}

/** The keys that every listbox shares. Returns what the handler did, for the caller to await. */
export function onListboxKey(event: KeyboardEvent, box: Listbox): unknown {
  const action = actionFor(event, box);
  if (action) event.preventDefault();
  return action?.();
}
