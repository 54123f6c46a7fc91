import { readRecord } from '../storage/sync-state/records';
import { fits, total } from './cost';
import { eachBatch, type Pass } from './pass';
import { covers, outlineOf, type Candidate, type Plan } from './plan';
import type { Cost } from './remote';
import type { Survey } from './survey';

/** A head changed under the pass. Trying again at once could spin while someone types. */
const STALE_RETRY_MS = 500;

interface Held {
  name: string;
  cost: Cost;
}

/** What else a pass does to a remote with a budget, in the calls that it makes for its records. */
export interface Rider {
  /** Gives the other items to write, once the calls are paid for. */
  items?(): Promise<Record<string, unknown>>;
  /** The keys of other items to remove first. */
  remove?: string[];
  /** The names of surplus records that go at once, without the usual delay. */
  evict?: string[];
  /** Nothing is written before this time. */
  notBefore?: number;
}

/** The work of bringing one remote in line with a plan. */
interface Job extends Pass {
  /** The names of the sound records in the remote, as the work goes on. */
  present: Set<string>;
  missing: Candidate[];
  surplus: Held[];
  rider: Rider;
}

/**
 * Writes what is missing and removes the rest when it is time. `done` says that no write was put
 * off, and `againAt` when more is due.
 */
export async function publish(pass: Pass, survey: Survey, plan: Plan, rider: Rider) {
  const kept = [...plan.kept.values()].flat();
  const wanted = new Set([...kept, ...plan.leftAlone].map(({ name }) => name));
  const present = new Set(survey.sound.map(({ name }) => name));
  const missing = kept.filter(({ name }) => !present.has(name));
  const surplus = [...survey.sound, ...survey.broken].filter(({ name }) => !wanted.has(name));
  const job: Job = { ...pass, present, missing, surplus, rider };
  for (const name of wanted) pass.remoteState.stopTimer(name, 'surplusSince');
  restartUncovered(job, survey.sound);

  let putOffUntil: number | undefined;
  if (missing.length > 0 || rider.items || rider.remove?.length || rider.evict?.length) {
    putOffUntil = await (plan.room ? writeAtOnce(job, kept, plan.room) : writeInBatches(job));
  }
  // Nothing goes while its replacement is still to be written.
  const againAt = putOffUntil ?? (await removeWhenDue(job));
  return { present, done: putOffUntil === undefined, againAt };
}

/** If a record's replacement has gone and is written anew, the wait for its removal starts again. */
function restartUncovered({ remoteState, missing }: Job, sound: Candidate[]): void {
  const rewritten = new Set(missing.map(({ id }) => id));
  for (const record of sound) {
    if (!rewritten.has(record.id) || !remoteState.isTimed(record.name, 'surplusSince')) continue;
    const covered = sound.some((it) => it !== record && it.id === record.id && covers(it, record));
    if (!covered) remoteState.stopTimer(record.name, 'surplusSince');
  }
}

async function loadRecords({ store }: Job, heads: Candidate[]) {
  const records = await Promise.all(heads.map((head) => readRecord(store, head)));
  return records.flatMap((record) => record ?? []);
}

function noteWritten({ remoteState, present }: Job, heads: Candidate[]): void {
  for (const head of heads) {
    present.add(head.name);
    remoteState.learn(head, outlineOf(head));
  }
}

async function remove(job: Job, held: Held[], otherKeys?: string[]): Promise<void> {
  const names = held.map(({ name }) => name);
  await job.remote.remove(names, job.signal, otherKeys);
  job.remoteState.forget(names);
  const gone = new Set(names);
  job.surplus = job.surplus.filter(({ name }) => !gone.has(name));
}

/** Gives the time to try again, if it wrote nothing. */
async function writeAtOnce(job: Job, kept: Held[], room: Cost): Promise<number | undefined> {
  const { store, remote, remoteState, missing, surplus, rider } = job;
  if (rider.notBefore !== undefined && rider.notBefore > store.now()) return rider.notBefore;
  const records = await loadRecords(job, missing);
  if (records.length < missing.length) return store.now() + STALE_RETRY_MS;

  // To make room, what was replaced earlier goes before what this very write replaces.
  const fitsBeside = (held: Held[]) =>
    fits(total([...kept, ...held].map(({ cost }) => cost)), room);
  const earlier = ({ name }: Held) => remoteState.isTimed(name, 'surplusSince');
  let inTheWay = fitsBeside(surplus) ? [] : surplus.filter(earlier);
  if (!fitsBeside(surplus.filter((held) => !earlier(held)))) inTheWay = surplus;
  const going = surplus.filter((it) => inTheWay.includes(it) || rider.evict?.includes(it.name));

  const removes = going.length > 0 || Boolean(rider.remove?.length);
  const writes = records.length > 0 || rider.items !== undefined;
  const putOffUntil = await remote.pacer?.spend(Number(removes) + Number(writes), job.urgent);
  if (putOffUntil !== undefined) return putOffUntil;
  const others = await rider.items?.();
  if (removes) await remove(job, going, rider.remove);
  if (writes) await remote.write(records, job.signal, others);
  noteWritten(job, missing);
  return undefined;
}

/** Gives the time to try again, if it left something out. */
async function writeInBatches(job: Job): Promise<number | undefined> {
  let stale = false;
  await eachBatch(job, job.missing, async (heads) => {
    const records = await loadRecords(job, heads);
    if (records.length > 0) await job.remote.write(records, job.signal);
    const written = heads.filter((head) => records.some(({ id }) => id === head.id));
    noteWritten(job, written);
    stale ||= records.length < heads.length;
  });
  return stale ? job.store.now() + STALE_RETRY_MS : undefined;
}

/** Gives the time of the next removal. */
async function removeWhenDue(job: Job): Promise<number> {
  const { store, remote, remoteState, surplus } = job;
  if (surplus.length === 0) return Infinity;
  const delay = remote.removalDelayMs;
  const ripeAt = ({ name }: Held) => remoteState.since(name, 'surplusSince') + delay;
  const times = surplus.map(ripeAt).sort((a, b) => a - b);
  // One call for all, once the last is ripe; but steady typing must not put it off for ever.
  const dueAt = Math.min(times.at(-1) ?? 0, (times[0] ?? 0) + delay);
  if (dueAt > store.now()) return dueAt;

  const putOffUntil = await remote.pacer?.spend(1, false);
  if (putOffUntil !== undefined) return putOffUntil;
  const ripe = surplus.filter((held) => ripeAt(held) <= store.now());
  if (ripe.length > 0) await remove(job, ripe);
  return removeWhenDue(job);
}
