import type { Picture } from '../../editor/drawing/picture';
import { readCache } from '../../state/local-cache';
import { SNAPSHOT_CACHE } from '../../state/snapshot-cache';

/** The last open note, as much as a first paint needs. Only a cache: it is never saved as text. */
export interface Snapshot {
  id: string;
  /** The text around the caret, and its offset in the note. */
  text: string;
  from: number;
  /** The selection, as offsets in `text`. */
  start: number;
  end: number;
  still?: Picture;
}

/** What the first paint leaves for the app. */
export interface FirstPaint {
  /** What the field was filled with. */
  snapshot?: Snapshot;
  composing: boolean;
  /** Where the early keys are kept, in case the tab closes before the app can store them. */
  earlyKeysKey: string;
}

declare global {
  interface Window {
    firstPaint: FirstPaint;
  }
}

export const PLACEHOLDER = `Start writing. The first line is the title, and every key is saved.

Use markdown, #tags and [[links]] to other notes.

${/Mac/.test(navigator.platform) ? '⌘K' : 'Ctrl+K'} finds any note or command.`;

export function readSnapshot(): Snapshot | undefined {
  const found = readCache(SNAPSHOT_CACHE);
  const { id, text, from, start, end } = found;
  const hasTexts = typeof id === 'string' && typeof text === 'string';
  const hasOffsets = [from, start, end].every((at) => Number.isInteger(at) && Number(at) >= 0);
  return hasTexts && hasOffsets ? (found as unknown as Snapshot) : undefined;
}
