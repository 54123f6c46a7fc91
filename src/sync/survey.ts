import { InvalidRecordError, openRecord, OversizeRecordError } from '../notes/crdt/record';
import type { NoteRecord } from '../notes/crdt/record';
import { compareVectors, type Version } from '../notes/crdt/version';
import { changeNotes } from '../storage/edits/change-notes';
import { takeIn } from '../storage/sync-state/intake';
import { isSealed, type Ledger } from '../storage/sync-state/records';
import type { LedgerEntry } from '../storage/db/schema';
import type { Store } from '../storage/db/store';
import { NO_COST } from './cost';
import { inParallel } from './in-parallel';
import type { Content } from './remote-state';
import { eachBatch, type Pass } from './pass';
import { outlineOf, type Broken, type Candidate, type Outline } from './plan';
import type { Cost, Entry } from './remote';

const READS_AT_ONCE = 6;
/** Chunks still on their way look just like orphans. */
const GRACE_MS = 30 * 24 * 3_600_000;

/** What a remote holds. Every sound record has been taken in and stored. */
export interface Survey {
  sound: Candidate[];
  broken: Broken[];
  foreign: Cost;
  newerNotes: Set<string>;
  others: Record<string, unknown>;
}

interface Arrival {
  entry: Entry;
  record: NoteRecord;
  version: Version;
}

/** Reads the remote and takes in what is new. A record's absence never means deletion. */
export async function surveyRemote(pass: Pass): Promise<Survey> {
  const { store, remote, remoteState, signal } = pass;
  const { entries, foreign = NO_COST, newerNotes, others = {} } = await remote.list(signal);
  remoteState.keepOnly(entries);
  const { ledger } = await pass.heads();
  const whole = entries.filter(({ damaged }) => !damaged);
  await recogniseHeads(pass, whole, ledger);

  const needsReading = (content?: Content) =>
    typeof content === 'string' ? pass.manual : !content || isNews(content, ledger.get(content.id));
  const unread = whole.filter((entry) => needsReading(remoteState.recall(entry)));
  await eachBatch(pass, unread, (batch) => readBatch(pass, batch));

  const survey: Survey = {
    sound: [],
    broken: [],
    foreign,
    newerNotes: new Set(newerNotes),
    others,
  };
  for (const entry of entries) {
    const { name, cost = NO_COST } = entry;
    const content = entry.damaged ? 'damaged' : remoteState.recall(entry);
    if (content === 'damaged') {
      const expired = store.now() - remoteState.since(name, 'damagedSince') >= GRACE_MS;
      survey.broken.push({ name, cost, state: expired ? 'expired' : 'damaged' });
      continue;
    }
    remoteState.stopTimer(name, 'damagedSince');
    if (content === 'unreadable') survey.broken.push({ name, cost, state: content });
    else if (content) survey.sound.push({ ...content, name, cost });
  }
  return survey;
}

/** Asked of the ledger each time, so a head that was set aside comes back from the remote. */
function isNews(record: Outline, head?: LedgerEntry): boolean {
  if (!head) return true;
  const order = compareVectors(record.vector, head.vector);
  if (order !== 'equal') return order !== 'behind';
  return !isSealed(head) || record.hash < head.hash;
}

/** Spares reading what a pass that was cut short had already taken in or written. */
async function recogniseHeads({ remote, remoteState }: Pass, entries: Entry[], ledger: Ledger) {
  const strangers = new Map<string, Entry>();
  for (const entry of entries) if (!remoteState.has(entry.name)) strangers.set(entry.name, entry);
  const sizes = new Set([...strangers.values()].map(({ size }) => size));
  for (const head of ledger.values()) {
    if (!isSealed(head) || !sizes.has(head.size)) continue;
    const entry = strangers.get(await remote.nameOf(head));
    if (entry?.size === head.size) remoteState.learn(entry, outlineOf(head));
  }
}

async function readBatch(pass: Pass, entries: Entry[]): Promise<void> {
  const arrivals: Arrival[] = [];
  try {
    await inParallel(entries, READS_AT_ONCE, async (entry) => {
      const found = await readEntry(pass, entry);
      if (found === 'gone') pass.remoteState.forget([entry.name]);
      else if (typeof found === 'string') pass.remoteState.learn(entry, found);
      else arrivals.push(found);
    });
  } finally {
    // Even after a failed read, so that a flaky connection still gets somewhere.
    if (arrivals.length > 0) await takeInAll(pass, arrivals);
  }
}

async function readEntry({ remote, signal }: Pass, entry: Entry) {
  const record = await remote.read(entry.name, signal);
  if (typeof record === 'string') return record;
  try {
    const version = await openRecord(record);
    const name = await remote.nameOf({ ...record, size: record.bytes.length });
    return name === entry.name ? { entry, record, version } : 'unreadable';
  } catch (error) {
    if (error instanceof InvalidRecordError) return 'damaged';
    if (error instanceof OversizeRecordError) return 'unreadable';
    throw error;
  }
}

/** Stores valid records in one transaction. */
export async function takeInRecords(store: Store, arrivals: Omit<Arrival, 'entry'>[]) {
  // Newest first, so that a version already replaced is ignored rather than merged.
  arrivals.sort(
    (a, b) => b.version.rank - a.version.rank || (a.record.hash < b.record.hash ? -1 : 1),
  );
  await changeNotes(store, async (batch) => {
    await Promise.all(arrivals.map(({ record }) => batch.head(record.id)));
    for (const { record, version } of arrivals) await takeIn(batch, record.id, version, record);
  });
}

async function takeInAll({ store, remoteState }: Pass, arrivals: Arrival[]): Promise<void> {
  await takeInRecords(store, arrivals);
  for (const { entry, record, version } of arrivals) {
    remoteState.learn(entry, outlineOf({ ...record, ...version, size: record.bytes.length }));
  }
}
