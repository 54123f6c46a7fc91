import type { Settings } from '../../notes/settings';
import {
  lastNoteId,
  placeholderFor,
  readFrame,
  readSnapshot,
  type Frame,
  type Snapshot,
} from './snapshot';

export interface Shown {
  /** The note, and with it the tab's title. */
  snapshot?: Snapshot;
  frame?: Frame;
  /** For an editor that is going to be empty. */
  placeholder?: string;
}

const isSidePanel = location.search.includes('panel');

function isGoingToOpen({ id, day }: Snapshot, route: string): boolean {
  if (route === '#/today') return day === new Date().toDateString();
  return route === '' || route === `#/note/${id}`;
}

/**
 * All that the first frame and its title show of the notebook. Nothing else in the first paint
 * reads a cache of notes, so what is withheld here is not shown.
 */
export function chooseShown(opens: Settings['opens']): Shown {
  const route = location.hash || { last: '', blank: '#/new', today: '#/today' }[opens];
  const frame = readFrame();
  if (isSidePanel) return { frame: frame && { ...frame, hint: undefined } };
  // Which rows a search leaves is not known yet.
  if (route.startsWith('#/search')) return { frame: frame && { ...frame, rows: [] } };

  const last = readSnapshot();
  const snapshot = last && isGoingToOpen(last, route) ? last : undefined;
  const hasNotes = Boolean(lastNoteId() || frame?.rows.length);
  const isEmpty = snapshot ? !snapshot.text : route === '#/new' || (!route && !hasNotes);
  return { snapshot, frame, placeholder: isEmpty ? placeholderFor(hasNotes) : undefined };
}
