import { shallowRef, watch } from 'vue';
import type { Place } from '../../editor/document/place';
import { takePicture } from '../../editor/drawing/picture';
import { splitsPair } from '../../notes/splice';
import { readCache, writeCache } from '../../state/local-cache';
import type { Notebook } from '../../state/notebook';
import { SNAPSHOT_CACHE } from '../../state/snapshot-cache';
import { isPlace, lastNoteId, showsText, type Snapshot } from '../first-paint/for-notebook';
import { isSidePanel, page } from './page';

const PLACES_CACHE = 'places';
const PLACES_KEPT = 100;
const PAUSE_MS = 300;
/** How much text on each side of the caret a snapshot holds. */
const REACH = 2000;
/** A note this short opens for the first time with the caret at its end, ready to add to. */
const SHORT_NOTE = 500;

function snapshotOf(id: string, text: string, place: Place): Snapshot {
  const edge = (at: number) => Math.max(0, at - Number(splitsPair(text, at)));
  const [from, to] = [edge(place.head - REACH), edge(place.head + REACH)];
  const pane = document.querySelector('.editor-pane');
  const picture = pane && text ? takePicture(pane) : undefined;
  return { id, text: text.slice(from, to), from, length: text.length, place, picture };
}

/** A selection does not come back: a key pressed before it was noticed would erase its text. */
const caretOnly = (place: Place): Place => ({ ...place, anchor: place.head });

/** Remembers the caret and scroll position of each note, and the snapshot for the next new tab. */
export function usePlaces({ open, exists }: Notebook) {
  const { note, stored } = open;
  const inThisTab = new Map<string, Place>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function placeOf(id: string): Place {
    const known = inThisTab.get(id) ?? readCache(PLACES_CACHE)[id];
    if (exists.value && isPlace(known)) return caretOnly(known);
    const caret = note.text.length < SHORT_NOTE ? note.text.length : 0;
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
    const place = exists.value && remember(note.id);
    if (!place) return;
    const elsewhere = Object.entries(readCache(PLACES_CACHE)).filter(([id]) => !inThisTab.has(id));
    writeCache(PLACES_CACHE, Object.fromEntries([...elsewhere, ...inThisTab].slice(-PLACES_KEPT)));
    if (!isSidePanel) writeCache(SNAPSHOT_CACHE, snapshotOf(note.id, note.text, place));
  }

  function saveSoon() {
    // Out of sight, only news moves the caret. The next tab must open where the writer last was.
    if (document.hidden) return;
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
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
      saveSoon();
    },
  );
  // News from another window must not make this tab's note the last open one.
  watch(stored, () => [note.id, undefined].includes(lastNoteId()) && saveSoon());
  for (const type of ['visibilitychange', 'pagehide'])
    addEventListener(type, () => timer && save());

  if (!painted?.picture) saveSoon();

  return { place, moved: saveSoon };
}
