import type { ElementCopy } from '../../base/element-copy';
import type { Place } from '../../editor/document/place';
import type { Picture } from '../../editor/drawing/picture';
import type { InputQueue } from '../../state/input/input-queue';
import { IS_MAC } from '../../state/input/shortcuts';
import { readCache } from '../../state/local-cache';
import { FRAME_CACHE, SNAPSHOT_CACHE } from '../../state/snapshot-cache';

/** What the footer and the tab say of a note. */
export interface Facts {
  title: string;
  words: string;
  backlinks: number;
}

/** The last open note, as much as a first paint needs. Only a cache: it is never saved as text. */
export interface Snapshot {
  id: string;
  /** The text around the caret, and its offset. */
  text: string;
  from: number;
  /** Of the whole note: a moved line or a ticked task changes it anywhere, and not its length. */
  checksum: number;
  place: Place;
  picture?: Picture;
  facts?: Facts;
  /** The toolbar and the footer, as they are for this note. */
  bars?: ElementCopy[];
  /** The day, if it was opened as today's note. */
  day?: string;
}

/** The page around the note, as a new tab shows it. */
export interface Frame {
  /** Without its rows, which are kept apart so that a deleted note's can be dropped. */
  sidebar: ElementCopy;
  rows: { id: string; copy: ElementCopy }[];
  rowHeight: number;
  /** The toolbar and the footer of a new note. */
  blankBars: ElementCopy[];
  /** For a page that does not have the focus. */
  hint?: ElementCopy;
}

/** What the first paint leaves for the app. */
export interface FirstPaint {
  /** What it showed. Without one, the editor's place was blank. */
  snapshot?: Snapshot;
  /** The note that it showed as chosen: the painted one, until a row was clicked. */
  chosen?: string;
  queue: InputQueue;
}

declare global {
  interface Window {
    firstPaint: FirstPaint;
  }
}

const WELCOME = `Start writing. The first line is the title, and every key is saved.

Use markdown, #tags and [[links]] to other notes.

${IS_MAC ? '⌘K' : 'Ctrl+K'} finds any note or command.`;

export const placeholderFor = (hasNotes: boolean) => (hasNotes ? 'Start writing.' : WELCOME);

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

export function readFrame(): Frame | undefined {
  const found = readCache(FRAME_CACHE);
  return Array.isArray(found.rows) ? (found as unknown as Frame) : undefined;
}

/** FNV-1a. */
export function checksumOf(text: string): number {
  let sum = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return sum;
}

export const showsText = (snapshot: Snapshot, text: string) =>
  snapshot.checksum === checksumOf(text);
