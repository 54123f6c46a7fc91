import { checkVersion } from '../../notes/crdt/check-version';
import { groupBy } from '../../base/group-by';
import type { Splice } from '../../notes/splice';
import { EMPTY_VERSION } from '../../notes/crdt/version';
import type { Batch } from './batch';
import { extendBranch, type PendingEdit } from './branch';
import { createRecovered } from '../notes/note-commands';
import type { Branch, PendingEntry } from '../db/schema';

/** How long an edit waits for the steps before it, which its tab may still be writing. */
const STRANDED_MS = 60_000;
/** How long stubs and a killed tab's branch stay at least. */
const ABANDONED_MS = 7 * 24 * 3_600_000;

/** The text's length after the splices, or NaN if they are damaged or do not fit it. */
function lengthAfter(length: number, splices: Splice[]): number {
  if (!Array.isArray(splices)) return NaN;
  return splices.reduce((current, splice) => {
    const { at, remove, insert } = splice ?? {};
    const whole = [at, remove].every((count) => Number.isInteger(count) && count >= 0);
    const fits = whole && typeof insert === 'string' && at + remove <= current;
    return fits ? current - remove + insert.length : NaN;
  }, length);
}

/** Where a branch stands: as last folded, or else at the version that its first edit names. */
async function findBranch(batch: Batch, id: string, entries: PendingEntry[]) {
  const stored = await batch.store.db.get('branches', id);
  if (stored && checkVersion(stored.version)) return stored;
  const first = entries.find(({ seq }) => seq === 1);
  if (first?.kind !== 'edit' || typeof first.note !== 'string') return undefined;
  const { note, time, baseStamp } = first;
  const base = entries.find((entry) => entry.kind === 'base')?.version;
  const head = await batch.head(note);
  const version = checkVersion(base) ? base : head?.stamp === baseStamp ? head.version : undefined;
  return version && ({ id, note, seq: 0, time, version, stamp: baseStamp } satisfies Branch);
}

/** The edits that follow on from the branch without a gap. */
function nextEdits(branch: Branch, entries: PendingEntry[]): PendingEdit[] {
  const edits: PendingEdit[] = [];
  let length = branch.version.text.length;
  for (const entry of entries) {
    if (entry.kind !== 'edit' || entry.seq !== branch.seq + edits.length + 1) continue;
    length = lengthAfter(length, entry.splices);
    if (Number.isNaN(length)) break;
    edits.push(entry);
  }
  return edits;
}

async function recover(batch: Batch, entries: PendingEntry[]): Promise<void> {
  const words = entries
    .flatMap((entry) =>
      entry.kind === 'edit' && Array.isArray(entry.splices) ? entry.splices : [],
    )
    .map((splice) => splice?.insert ?? '')
    .join('');
  if (words.trim()) await createRecovered(batch, words);
}

/** What stays of an ended branch: enough to know its steps if a parked copy brings them again. */
function stubOf({ id, note, seq, stamp }: Branch, time: number): Branch {
  return { id, note, seq: seq + 1, time, stamp, version: EMPTY_VERSION };
}

async function foldBranch(batch: Batch, id: string, entries: PendingEntry[]): Promise<void> {
  const start = await findBranch(batch, id, entries);
  const edits = start ? nextEdits(start, entries) : [];
  const branch = start && edits.length > 0 ? await extendBranch(batch, start, edits) : start;
  const folded = branch?.seq ?? -1;
  const left = entries.filter(({ seq }) => seq > folded);
  const ended = left[0]?.kind === 'end' && left[0].seq === folded + 1;
  // An entry dated far ahead was made under a wrong clock, and would otherwise wait for that date.
  const isRecent = ({ time }: PendingEntry) => Math.abs(batch.store.now() - time) < STRANDED_MS;
  const stranded = left.length > 0 && !left.some(isRecent);
  if (stranded) await recover(batch, left);

  const spent = ended || stranded ? entries : entries.filter(({ seq }) => seq <= folded);
  for (const { seq } of spent) {
    batch.write((transaction) => transaction.objectStore('pending').delete([id, seq]));
  }
  if (!branch || spent.length === 0) return;
  const row = ended
    ? stubOf(branch, batch.store.now())
    : { ...branch, browser: batch.author().writer };
  batch.write((transaction) => transaction.objectStore('branches').put(row));
}

/**
 * Age alone does not show that a tab is gone, as the clock may be wrong. So a branch stays until
 * the browser has been restarted, and is dated anew to spare the next folds from reading it.
 */
async function sweepBranches(batch: Batch): Promise<void> {
  const { db } = batch.store;
  const time = batch.store.now();
  const ranges = [
    IDBKeyRange.upperBound(time - ABANDONED_MS),
    IDBKeyRange.lowerBound(time + ABANDONED_MS),
  ];
  const found = await Promise.all(
    ranges.map((range) => db.getAllFromIndex('branches', 'time', range)),
  );
  for (const branch of found.flat()) {
    const mayBeOpen = branch.browser === batch.author().writer;
    batch.write((transaction) => {
      const branches = transaction.objectStore('branches');
      return mayBeOpen ? branches.put({ ...branch, time }) : branches.delete(branch.id);
    });
  }
}

/** Turns every tab's pending edits into versions, in the transaction that deletes them. */
export async function foldPending(batch: Batch): Promise<void> {
  const pending = await batch.store.db.getAll('pending');
  if (pending.length === 0) return;
  await sweepBranches(batch);
  const byBranch = groupBy(pending, ({ branch }) => branch);
  for (const [id, entries] of byBranch) await foldBranch(batch, id, entries);
}
