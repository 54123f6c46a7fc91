import { tombstoneOf } from '../notes/crdt/edit';
import { changeNotes } from '../storage/edits/change-notes';
import { isSealed, sealHeads, type Ledger } from '../storage/sync-state/records';
import type { CatchUp, Intake } from './catch-up/catch-up';
import { withUnsealedHeads } from './catch-up/report';
import { minus, NO_COST, total } from './cost';
import { inBatches } from './in-parallel';
import type { Pass } from './pass';
import {
  chooseRecords,
  covers,
  outlineOf,
  TOMBSTONES_KEPT_FIRST,
  type Candidate,
  type Plan,
} from './plan';
import { publish } from './publish';
import { outcomeOf, type PassOutcome } from './pass-outcome';
import { surveyRemote, type Survey } from './survey';

/**
 * Only sealing tells whether a note fits. After a large import the newest go first, more than the
 * area can hold, and later passes try the rest in whatever room is left. "Sync now" seals
 * them all, as it takes a turn, and a card needs every hash.
 */
const SEALS_A_PASS = 500;
const SEALS_A_LOCK = 25;

/**
 * Only so many tombstones are sure of a place, and the newest take it. If one device's renewals
 * took every place, they would push out another's before a third device had read them. Three
 * devices that are never on together could then go on renewing in a ring for ever.
 */
const RENEWALS_A_PASS = TOMBSTONES_KEPT_FIRST - 8;

/** Takes in all that a remote has, and writes nothing to it. */
export async function takeInRemote(pass: Pass, catchUp?: CatchUp): Promise<Intake> {
  return catchUp ? catchUp.takeIn(pass) : { survey: await surveyRemote(pass) };
}

/** One whole pass over a remote. It may be cut short anywhere: the next one starts from scratch. */
export async function reconcile(
  pass: Pass,
  catchUp?: CatchUp,
): Promise<{ outcome: PassOutcome; againAt: number }> {
  const { survey, answer } = await takeInRemote(pass, catchUp);
  async function choose() {
    const plan = await makePlan(pass, survey);
    const exchange = await answer?.(plan);
    return { exchange, plan: exchange?.plan ?? plan };
  }

  let { plan, exchange } = await choose();
  const undead = findUndead(survey, plan);
  if (undead.length > 0) {
    await deleteAgain(pass, undead.slice(0, RENEWALS_A_PASS));
    ({ plan, exchange } = await choose());
  }
  // Left in the remote, the others would be renewed by the next pass, and take every place after all.
  // So would, without end, those whose fresh tombstones have found no room.
  const unanswered = new Set([...undead.slice(RENEWALS_A_PASS), ...findUndead(survey, plan)]);
  const evict = survey.sound.filter(({ id }) => unanswered.has(id)).map(({ name }) => name);
  const rider = evict.length > 0 ? { ...exchange?.rider, evict, notBefore: 0 } : exchange?.rider;

  const { present, done, againAt } = await publish(pass, survey, plan, rider ?? {});
  const caughtUp = await exchange?.finish(done);
  const last = pass.lastReport.catchUp;
  const report = caughtUp?.report ?? (last && withUnsealedHeads(last));
  const outcome = outcomeOf(pass.remote, plan, present, report);
  const nextAt = Math.min(againAt, caughtUp?.againAt ?? Infinity);
  if (caughtUp) outcome.pictures = caughtUp.pictures;
  return { outcome, againAt: plan.complete ? nextAt : pass.store.now() };
}

/** Notes deleted here that the remote offers alive, with no chosen tombstone to answer. */
function findUndead({ sound, newerNotes }: Survey, { ledger, kept }: Plan): string[] {
  const isAnswered = (live: Candidate) =>
    kept.get(live.id)?.some((record) => record.deleted && covers(record, live));
  const undead = sound
    .filter(({ id, deleted }) => !deleted && ledger.get(id)?.deleted && !newerNotes.has(id))
    .filter((live) => !isAnswered(live));
  return [...new Set(undead.map(({ id }) => id))];
}

/** A fresh tombstone ranks first, so it reaches the device that keeps offering the note. */
function deleteAgain({ store }: Pass, ids: string[]): Promise<void> {
  return changeNotes(store, async (batch) => {
    for (const id of ids) {
      const version = (await batch.head(id))?.version;
      if (version?.deleted) await batch.put(id, tombstoneOf(version, batch.author()));
    }
  });
}

async function makePlan(pass: Pass, survey: Survey): Promise<Plan> {
  const { remote } = pass;
  const { serial, ledger } = await pass.heads();
  const complete = await sealNewest(pass, ledger);

  const candidates = new Map(survey.sound.map((record) => [record.id + record.hash, record]));
  for (const head of ledger.values()) {
    if (!isSealed(head) || survey.newerNotes.has(head.id)) continue;
    if (candidates.has(head.id + head.hash)) continue;
    const cost = remote.budget?.costOf(head.size) ?? NO_COST;
    const candidate: Candidate = { ...outlineOf(head), name: await remote.nameOf(head), cost };
    candidates.set(head.id + head.hash, candidate);
  }

  // What is broken is left alone, unless its time is up or a local head can be written over it.
  const names = new Set([...candidates.values()].map(({ name }) => name));
  const leftAlone = survey.broken.filter(
    ({ name, state }) => state !== 'expired' && !names.has(name),
  );
  const foreign = total([survey.foreign, ...leftAlone.map(({ cost }) => cost)]);
  const room = remote.budget && minus(remote.budget.limit, foreign);
  const all = [...candidates.values()];
  const kept = chooseRecords(all, room);
  const { newerNotes } = survey;
  return { serial, ledger, complete, candidates: all, kept, newerNotes, leftAlone, room };
}

/** False if some heads are left for the next pass. */
async function sealNewest(pass: Pass, ledger: Ledger): Promise<boolean> {
  const { store, remote, signal, manual } = pass;
  const unsealed = [...ledger.values()].filter((head) => !isSealed(head));
  const ids = unsealed
    .sort((a, b) => b.rank - a.rank || (a.id < b.id ? -1 : 1))
    .slice(0, remote.budget && !manual ? SEALS_A_PASS : undefined)
    .map(({ id }) => id);
  for (const batch of inBatches(ids, SEALS_A_LOCK)) {
    signal.throwIfAborted();
    await sealHeads(store, batch, ledger);
  }
  return ids.length === unsealed.length;
}
