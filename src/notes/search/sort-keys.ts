import type { NoteOrder } from './sort-orders';
import { titleKey } from '../syntax/title-key';

/** Strings that sort a note into place, alike in IndexedDB and in memory: pins first, archive last. */
export type SortKeys = Record<NoteOrder, string>;

/** How the keys of archived notes start. */
export const ARCHIVED_GROUP = '2';

const LAST_DATE = 8.64e15;
const newestFirst = (time: number) => (LAST_DATE - Math.round(time)).toString(36).padStart(11, '0');

export function sortKeysOf(note: {
  title: string;
  pinned: boolean;
  archived?: boolean;
  created: number;
  modified: number;
}): SortKeys {
  const group = note.archived ? ARCHIVED_GROUP : note.pinned ? '0' : '1';
  // Padding puts "Week 2" before "Week 10"; untitled notes go last.
  const title = titleKey(note.title).replace(/\d+/g, (digits) => digits.padStart(8, '0'));
  return {
    changed: group + newestFirst(note.modified),
    created: group + newestFirst(note.created),
    title: group + (title || '\uffff'),
  };
}

export function byOrder(order: NoteOrder) {
  type Sortable = { id: string; keys: SortKeys };
  return (a: Sortable, b: Sortable): number => {
    const [left, right] =
      a.keys[order] === b.keys[order] ? [a.id, b.id] : [a.keys[order], b.keys[order]];
    return left < right ? -1 : Number(left > right);
  };
}
