import { notify, withdraw, type Notice } from './notices';

/** One use of Delete note in this tab, from the key press until its notes have left the trash. */
export interface Deletion {
  ids: Set<string>;
  /** The notice that offers Undo, once the notes are in the trash. */
  notice?: Notice;
  /** Whether Ctrl+Z takes it back. It does until the writer edits a note. */
  isLatest: boolean;
  /** Set when it stands for another action on whole notes, which Ctrl+Z takes back in its turn. */
  undo?(): Promise<void>;
}

let deletions: Deletion[] = [];

/** At once, so that a Ctrl+Z that comes while the deletion is under way finds it. */
export function beginDeletion(ids: string[]): Deletion {
  const deletion = { ids: new Set(ids), isLatest: true };
  deletions.push(deletion);
  return deletion;
}

export function takeLatestDeletion(): Deletion | undefined {
  const deletion = deletions.findLast(({ isLatest, ids }) => isLatest && ids.size > 0);
  if (deletion) deletion.isLatest = false;
  return deletion;
}

export function noteWasEdited(): void {
  for (const deletion of deletions) deletion.isLatest = false;
}

/** Shows a notice that offers to restore a note, for as long as that note is in the trash. */
export function offerBack(id: string, notice: Notice): void {
  deletions.push({ ids: new Set([id]), notice, isLatest: false });
  notify(notice);
}

export const isOfferedBack = (id: string): boolean =>
  deletions.some(({ ids, notice }) => notice && ids.has(id));

/** These notes are no longer in the trash, so there is nothing to undo for them. */
export function leftTheTrash(left: string[]): void {
  for (const { ids, notice } of deletions) {
    if (!notice) continue;
    for (const id of left) ids.delete(id);
    if (ids.size === 0) withdraw(notice);
  }
  deletions = deletions.filter(({ ids }) => ids.size > 0);
}
