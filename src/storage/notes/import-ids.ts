// Two devices that import one file reach the same id and labels, and so end with one note.
import { derivedNoteId, derivedWriterId } from '../../notes/crdt/derived';
import { exceedsNoteLimit } from '../../notes/text';
import type { ImportedNote } from '../../notes/transferred';
import type { Store } from '../db/store';
import type { Batch } from '../edits/batch';

export interface Identified extends ImportedNote {
  id: string;
  /** The text that is typed first, and by whom. */
  opening: string;
  writer: string;
  formerId?: string;
  /** The id that it has when imported alone, if it has links. */
  loneId?: string;
}

const seedOf = (path: string) => `import:${path.length}:${path}:`;
const keyOf = (loneId: string) => `imported:${loneId}`;

async function withDerivedIds(note: ImportedNote): Promise<Identified> {
  const seed = seedOf(note.path);
  const { identity, former, loneIdentity } = note;
  // Release 1 made no note of one that embedded pictures take past the limit.
  const opening = exceedsNoteLimit(identity) ? note.text : identity;
  const [id, writer, formerId, loneId] = await Promise.all([
    derivedNoteId(seed + identity),
    derivedWriterId(`writer:${seed}${opening}`),
    former && derivedNoteId(seedOf(former.path) + former.identity),
    loneIdentity && derivedNoteId(seed + loneIdentity),
  ]);
  return { ...note, id, opening, writer, formerId, loneId };
}

/**
 * An identity holds the titles of the notes that it links to, so an unchanged file gets another id
 * when one of those is added, removed or retitled. It then takes the id of its earlier note.
 */
export async function identify({ db }: Store, notes: ImportedNote[]): Promise<Identified[]> {
  const derived = await Promise.all(notes.map(withDerivedIds));
  const transaction = db.transaction(['state', 'ledger']);
  const isLive = async (id: string) =>
    (await transaction.objectStore('ledger').get(id))?.deleted === false;

  async function asEarlier(note: Identified): Promise<Identified> {
    if (!note.loneId) return note;
    const last = await transaction.objectStore('state').get(keyOf(note.loneId));
    const others = [last, note.loneId].filter((id) => typeof id === 'string');
    for (const id of others.filter((other) => other !== note.id)) {
      if (await isLive(id)) return (await isLive(note.id)) ? note : { ...note, id };
    }
    return note;
  }
  const [identified] = await Promise.all([Promise.all(derived.map(asEarlier)), transaction.done]);
  return identified;
}

export function rememberId(batch: Batch, { id, loneId }: Identified): void {
  if (!loneId || loneId === id) return;
  batch.write((transaction) => transaction.objectStore('state').put(id, keyOf(loneId)));
}
