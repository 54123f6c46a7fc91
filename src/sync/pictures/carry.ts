import { causeOf } from '../../base/errors';
import type { Store } from '../../storage/db/store';
import { NOTHING_PENDING, type PictureReport } from '../../storage/sync-state/picture-report';
import { readUsedPictures, unlinkedDelays } from '../../storage/sync-state/pictures';
import { inParallel } from '../in-parallel';
import { RemoteError } from '../remote';
import { findErrand, runErrand, type Errand } from './errands';
import type { PictureShelf } from './shelf';
import { loadMemos, mayTry } from './shelf-memory';

/** Each is in memory whole, several times over while it is encrypted. */
const PICTURES_AT_ONCE = 3;
/** After this long a pass starts on no more pictures, and the next looks at the notes first. */
const STINT_MS = 10_000;
/** After a failure that is not one picture's own. Just short of the time from one poll to the next. */
const REST_MS = 4 * 60_000;

/** Text overtakes its pictures, so one that is newly missed may well be going up just now. */
const EXPECTED_FOR_MS = 2 * 60_000;
const LOOK_AGAIN_MS = 30_000;

export interface Carrying {
  store: Store;
  remote: string;
  shelf: PictureShelf;
  signal: AbortSignal;
  /** The user asked for it, so no pause counts. */
  manual: boolean;
  /** Whether someone has typed since the pass began. */
  textIsWaiting(): boolean;
  /** Called before anything is moved, if there is something to move. */
  onStart(report: PictureReport): Promise<void>;
}

/** The remote has asked to be left alone, or counts each further request as a failed login. */
const endsThePass = (error: unknown) =>
  error instanceof RemoteError && Object.values(error.advice).some(Boolean);

/**
 * Moves pictures to and from a shelf, for one stint, after a pass has dealt with the notes. A
 * picture that fails is reported and does not fail the pass, as text would then wait for it.
 */
export async function carryPictures(
  carrying: Carrying,
): Promise<{ report?: PictureReport; againAt: number }> {
  const { store, remote, shelf, signal, manual } = carrying;
  const used = await readUsedPictures(store);
  if (used.length === 0) return { againAt: Infinity };
  const { memos, save } = await loadMemos(store, remote);
  const startedAt = store.now();
  const errands = await Promise.all(
    used.map((it) => findErrand(shelf, it, startedAt, memos[it.file])),
  );

  const resting = new Set(manual ? [] : tasksAtRest(errands, startedAt));
  const due = errands
    .filter(({ task, memo }) => task && !resting.has(task) && (manual || mayTry(memo, startedAt)))
    .sort((a, b) => (a.memo.tries ?? 0) - (b.memo.tries ?? 0));
  let started = 0;
  let isCutShort = false;

  async function attempt(errand: Errand) {
    const { task, memo } = errand;
    if (resting.has(task)) return;
    const isTimeUp = Math.abs(store.now() - startedAt) >= STINT_MS;
    // One always goes, or steady typing would keep pictures back for good.
    if (started++ > 0 && (isTimeUp || carrying.textIsWaiting())) return void (isCutShort = true);
    memo.problem = undefined;
    try {
      await runErrand(store, shelf, errand, signal);
    } catch (error) {
      if (signal.aborted || endsThePass(error)) throw error;
      memo.problem = { message: causeOf(error), general: true };
      resting.add(task);
    }
    memo.tries = (memo.tries ?? 0) + 1;
    memo.triedAt = store.now();
  }

  if (due.length > 0) await carrying.onStart(reportOn(errands));
  try {
    await inParallel(due, PICTURES_AT_ONCE, attempt);
  } finally {
    await save(Object.fromEntries(errands.map(({ file, memo }) => [file, memo])));
  }
  const now = store.now();
  const isExpected = ({ memo }: Errand) =>
    Math.abs(now - (memo.missedAt ?? Infinity)) < EXPECTED_FOR_MS;
  const lookAt = errands.some(isExpected) ? now + LOOK_AGAIN_MS : Infinity;
  return { report: reportOn(errands), againAt: isCutShort ? now : lookAt };
}

/** By direction, as a full server still hands pictures out, and a full disk still sends them. */
function tasksAtRest(errands: Errand[], now: number) {
  const failedJustNow = ({ memo: { problem, triedAt = 0 } }: Errand) =>
    problem?.general && Math.abs(now - triedAt) < REST_MS;
  return errands.filter(failedJustNow).map(({ task }) => task);
}

function reportOn(errands: Errand[]): PictureReport {
  const toFetch = errands.filter(({ task }) => task === 'fetch');
  const coming = toFetch.filter(({ memo }) => !memo.damaged).map(({ file }) => file);
  const toSend = errands.filter(({ task }) => task === 'send');
  const notes = toSend.flatMap(({ notes }) => notes);
  return {
    ...NOTHING_PENDING,
    coming,
    toSend: toSend.length,
    delayed: Object.fromEntries([
      ...notes.map((id) => [id, 'to-follow']),
      ...unlinkedDelays(errands),
    ]),
    damaged: toFetch.length - coming.length,
    problem: errands.find(({ task, memo }) => task && memo.problem)?.memo.problem?.message,
  };
}
