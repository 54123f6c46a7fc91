import { shallowRef, watch } from 'vue';
import type { Place } from '../../editor/document/place';
import { readCache, writeCache } from '../../state/local-cache';
import type { Notebook } from '../../state/notebook';
import { isPlace, lastNoteId, showsText } from '../first-paint/for-notebook';
import type { NextTab } from './next-tab';
import { isSidePanel, page } from './page';

const PLACES_CACHE = 'places';
const PLACES_KEPT = 100;
const PAUSE_MS = 300;
/** A note this short opens for the first time with the caret at its end, ready to add to. */
const SHORT_NOTE = 500;

/** A selection does not come back: a key pressed before it was noticed would erase its text. */
const caretOnly = (place: Place): Place => ({ ...place, anchor: place.head });

/** Remembers the caret and scroll position of each note, and the page for the next new tab. */
export function usePlaces({ open, exists }: Notebook, nextTab: NextTab) {
  const { note, stored } = open;
  const inThisTab = new Map<string, Place>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Whether the writer has been in this tab's note since the last save. */
  let hasMoved = false;

  function placeOf(id: string): Place {
    const known = inThisTab.get(id) ?? readCache(PLACES_CACHE)[id];
    if (exists.value && isPlace(known)) return caretOnly(known);
    // A note that is only being started, as from a template, is there to be added to at any length.
    const caret = !exists.value || note.text.length < SHORT_NOTE ? note.text.length : 0;
    return { anchor: caret, head: caret, scrollTop: 0 };
  }

  function remember(id: string): Place | undefined {
    const place = page.editor?.getPlace();
    if (!place) return undefined;
    const others = [...inThisTab.keys()].filter((other) => other !== id);
    for (const old of [id, ...others.slice(0, -PLACES_KEPT)]) inThisTab.delete(old);
    inThisTab.set(id, place);
    return place;
  }

  function save() {
    clearTimeout(timer);
    timer = undefined;
    // News from another window must not make this tab's note the last open one.
    const isLast = hasMoved || [note.id, undefined].includes(lastNoteId());
    hasMoved = false;
    if (!isSidePanel) nextTab.keepFrame();
    const place = isLast && exists.value && remember(note.id);
    if (!place) return;
    const elsewhere = Object.entries(readCache(PLACES_CACHE)).filter(([id]) => !inThisTab.has(id));
    writeCache(PLACES_CACHE, Object.fromEntries([...elsewhere, ...inThisTab].slice(-PLACES_KEPT)));
    if (!isSidePanel) nextTab.keepSnapshot(place);
  }

  function saveSoon() {
    // Out of sight, only news moves the caret. The next tab must open where the writer last was.
    if (document.hidden) return;
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
  }

  function moved() {
    hasMoved ||= !document.hidden;
    saveSoon();
  }

  const { snapshot } = window.firstPaint;
  const painted = snapshot?.id === note.id && showsText(snapshot, note.text) ? snapshot : undefined;
  // The side panel also keeps places, so the one that was painted may not be the last one kept.
  const place = shallowRef(painted ? caretOnly(painted.place) : placeOf(note.id));

  // Before the render, while the editor still shows the note that is being left.
  watch(
    () => note.id,
    (id, leftId) => {
      remember(leftId);
      place.value = placeOf(id);
      moved();
    },
  );
  watch([stored, ...nextTab.shows], saveSoon);
  for (const type of ['visibilitychange', 'pagehide'])
    addEventListener(type, () => timer && save());

  if (painted?.picture) saveSoon();
  else moved();

  return { place, moved };
}
