import type { Splice } from '../../../notes/splice';
import type { HistoryKey } from '../../../storage/db/schema';
import type { Store } from '../../../storage/db/store';
import { changeNotes } from '../../../storage/edits/change-notes';
import { readCurrentHead } from '../../../storage/edits/draft';
import { readHistory } from '../../../storage/history/history';
import { editNote, restoreNote } from '../../../storage/notes/note-commands';
import { readTrashed } from '../../../storage/history/trash';
import { isBackIn, lossBetween, putBack, type Loss } from './losses';

/** What one note can get back. */
export interface Offer {
  id: string;
  /** Oldest first, and never empty. */
  losses: (Loss & { time: number })[];
  inTrash: boolean;
  /** Its text now, the insertions that put the losses back, and their result. */
  current: string;
  splices: Splice[];
  mended: string;
}

type KeptVersion = { key: HistoryKey; text: string };

/** Retyping a first word, or an input method at work on it, also empties a note for a moment. */
const isFirstWord = (text: string) => text.length < 20 && !/[^\s#]\s+\S/.test(text);

function lossAt(index: number, versions: KeptVersion[], current: string): Loss | undefined {
  const { text } = versions[index]!;
  const older = versions.slice(0, index);
  // The writer went back to an earlier version on purpose.
  if (older.at(-1)?.key[3] === 'restore' && older.at(-1)?.text === text) return undefined;
  if (isFirstWord(text) && current.trim()) return undefined;
  // The other side of a merge had not heard of the edit yet.
  const later = versions
    .slice(index + 1)
    .filter((other) => other.key[3] !== 'before-merge')
    .map((other) => other.text);
  const loss = lossBetween(
    text,
    later[0] ?? current,
    older.map((other) => other.text),
  );
  // What came back once was noticed, and whatever happened to it since is another matter.
  return loss && !later.some((other) => isBackIn(other, loss)) ? loss : undefined;
}

/** Lets a key that is waiting go first. */
const letKeysIn = () => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 200 }));

/** Looks at the versions up to `lastSerial`. Nothing, unless the note still lacks what it lost. */
export async function offerFor(store: Store, id: string, lastSerial: number) {
  const head = (await readCurrentHead(store, id))?.version;
  const inTrash = head?.deleted === true;
  const current = (inTrash ? await readTrashed(store, id) : head)?.text;
  if (current === undefined) return undefined;

  const versions = await readHistory(store, id);
  const losses: Offer['losses'] = [];
  let rested = performance.now();
  for (const [index, { key }] of versions.entries()) {
    const [, time, serial, reason] = key;
    if (reason !== 'deletion' || serial > lastSerial) continue;
    const loss = lossAt(index, versions, current);
    // People delete a note that has gone blank. One that still had its text was not wanted.
    if (loss && (!inTrash || loss.kind === 'emptied')) losses.push({ ...loss, time });
    if (performance.now() - rested < 8) continue;
    await letKeysIn();
    rested = performance.now();
  }
  const { missing, splices, mended } = putBack(current, losses);
  if (missing.length === 0) return undefined;
  return { id, losses: missing, inTrash, current, splices, mended } satisfies Offer;
}

/** Works from the note as it is by now, so that nothing written since the offer is touched. */
export function accept(store: Store, { id, losses }: Offer): Promise<void> {
  return changeNotes(store, async (batch) => {
    await restoreNote(batch, id);
    await editNote(batch, id, (text) => {
      batch.keep(id, text, 'restore');
      return putBack(text, losses).splices;
    });
  });
}
