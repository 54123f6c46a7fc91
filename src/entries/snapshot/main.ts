import { takeFocusFromAddressBar } from '../../browser/take-focus';
import { paintPicture } from '../../editor/drawing/picture';
import { splicesBetween } from '../../notes/splice';
import { writeCache } from '../../state/local-cache';
import { applyLook, cachedSettings } from '../../state/look';
import { EARLY_KEYS_CACHE } from '../../state/snapshot-cache';
import { applyView, cachedView } from '../../state/view';
import { loadApp } from '../../features/first-paint/load-app';
import {
  PLACEHOLDER,
  readSnapshot,
  type FirstPaint,
  type Snapshot,
} from '../../features/first-paint/snapshot';

// The new tab's first paint: the last note in a plain field, before any library loads.

function showPicture(field: HTMLTextAreaElement, { still }: Snapshot): void {
  try {
    if (still) field.after(paintPicture(still));
  } catch (error) {
    console.warn('The snapshot is damaged, so it is shown as plain text.', error);
  }
}

function keepEarlyKeys(field: HTMLTextAreaElement, paint: FirstPaint): void {
  const shown = field.value;
  field.addEventListener('compositionstart', () => (paint.composing = true));
  field.addEventListener('compositionend', () => (paint.composing = false));
  // Before a key acts, as the arrow keys need the field's real lines.
  for (const type of ['keydown', 'input']) {
    field.addEventListener(type, () => field.nextElementSibling?.remove());
  }
  field.addEventListener('input', () => {
    writeCache(paint.earlyKeysKey, { typed: splicesBetween(shown, field.value)[0]?.insert });
  });
  // Held for as long as the tab lives, which tells other tabs that these keys are in hand.
  const hold = () => navigator.locks.request(paint.earlyKeysKey, () => new Promise(() => {}));
  field.addEventListener('input', hold, { once: true });
}

function paint(field: HTMLTextAreaElement, showsLast: boolean): void {
  const last = readSnapshot();
  const isWanted = location.hash ? location.hash === `#/note/${last?.id}` : showsLast;
  const snapshot = isWanted ? last : undefined;
  if (snapshot) {
    field.value = snapshot.text;
    field.setSelectionRange(snapshot.start, snapshot.end);
    showPicture(field, snapshot);
  } else if (!last) field.placeholder = PLACEHOLDER;
  field.focus();
  window.firstPaint = {
    snapshot,
    composing: false,
    earlyKeysKey: EARLY_KEYS_CACHE + Math.random(),
  };
  keepEarlyKeys(field, window.firstPaint);
  performance.mark('note-painted');
}

const settings = cachedSettings();
const field = document.querySelector('textarea');
applyLook(settings);
applyView(cachedView());
if (settings.takeFocus && !location.search && !location.hash) void takeFocusFromAddressBar();
else if (field) {
  paint(field, settings.opens === 'last');
  loadApp();
}
