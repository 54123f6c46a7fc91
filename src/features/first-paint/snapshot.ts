import type { Place } from '../../editor/document/place';
import type { Picture } from '../../editor/drawing/picture';
import type { InputQueue } from '../../state/input/input-queue';
import { IS_MAC } from '../../state/input/shortcuts';
import { readCache } from '../../state/local-cache';
import { SNAPSHOT_CACHE } from '../../state/snapshot-cache';

/** The last open note, as much as a first paint needs. Only a cache: it is never saved as text. */
export interface Snapshot {
  id: string;
  /** The text around the caret, its offset, and the note's length. They tell if it has changed. */
  text: string;
  from: number;
  length: number;
  place: Place;
  picture?: Picture;
}

/** What the first paint leaves for the app. */
export interface FirstPaint {
  /** What it showed. Without one, the page was blank. */
  snapshot?: Snapshot;
  queue: InputQueue;
}

declare global {
  interface Window {
    firstPaint: FirstPaint;
  }
}

export const PLACEHOLDER = `Start writing. The first line is the title, and every key is saved.

Use markdown, #tags and [[links]] to other notes.

${IS_MAC ? '⌘K' : 'Ctrl+K'} finds any note or command.`;

const isOffset = (at: unknown) => Number.isInteger(at) && Number(at) >= 0;

export function isPlace(found: unknown): found is Place {
  const { anchor, head, scrollTop, top } = Object(found) as Place;
  const hasTop = !top || (isOffset(top.line) && Number.isFinite(top.shift));
  return isOffset(anchor) && isOffset(head) && Number.isFinite(scrollTop) && hasTop;
}

/** Also from a snapshot that is of no other use, such as one of release 1. */
export function lastNoteId(): string | undefined {
  const { id } = readCache(SNAPSHOT_CACHE);
  return typeof id === 'string' ? id : undefined;
}

export function readSnapshot(): Snapshot | undefined {
  const found = readCache(SNAPSHOT_CACHE);
  const { id, text, from, place } = found;
  const isWhole =
    typeof id === 'string' && typeof text === 'string' && isOffset(from) && isPlace(place);
  return isWhole ? (found as unknown as Snapshot) : undefined;
}

export const showsText = (snapshot: Snapshot, text: string) =>
  text.length === snapshot.length && text.startsWith(snapshot.text, snapshot.from);
