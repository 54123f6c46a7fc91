import { foldEdits } from '../storage/edits/change-notes';
import { ledgerReader } from '../storage/sync-state/records';
import type { Store } from '../storage/db/store';
import { storedSyncReports, type SyncReport } from '../storage/sync-state/sync-report';
import { readTotals } from '../storage/notes/totals';
import { earliestRetry, failureFrom, retryTime } from './back-off';
import type { CatchUp } from './catch-up/catch-up';
import { RemoteState } from './remote-state';
import type { Pass } from './pass';
import { updateAwaited } from './pictures/awaited';
import { carryPictures } from './pictures/carry';
import { TextLane } from './pictures/text-lane';
import { reconcile, takeInRemote } from './reconcile';
import type { Remote } from './remote';
import { NO_OUTCOME } from './pass-outcome';
import { WakeUp, type Timers } from './wake-up';

/** A page reports typing about once a second, so this long without a report is a pause. */
const QUIET_MS = 2000;
const LONGEST_HOLD_MS = 100_000;
/** Long enough for the rest of a burst of changes, and for the message that woke the worker. */
const SETTLE_MS = 300;
/** Pictures come by the hundred from an import or a server, and a pass for each would be a waste. */
const PICTURES_SETTLE_MS = 5000;
const TAB_POLL_MS = 60_000;

export const alarmName = (remote: string) => `sync:${remote}`;

/** Decides when one remote gets a pass, and keeps its report. Remotes never wait for each other. */
export class Runner {
  private readonly wakeUp: WakeUp;
  private readonly abort = new AbortController();
  private report: SyncReport;
  private savedReport: string;
  private remoteState?: RemoteState;
  /** `look`: the remote may have changed. `pass`: one is owed, whatever the heads say. */
  private wanted: { look?: boolean; pass?: boolean; urgent?: boolean; manual?: boolean } = {};
  /** Writing waits while someone types, as each write spends a call. */
  private hold?: { until: number; atMost: number };
  /** Open while pictures are moved. */
  private lane?: TextLane;

  constructor(
    private readonly store: Store,
    readonly remote: Remote,
    private readonly timers: Timers,
    last?: SyncReport,
    private readonly catchUp?: CatchUp,
  ) {
    // A pass clears its progress when it ends. If any is left, the worker was stopped in mid-pass.
    const progress = last?.failure ? undefined : last?.progress;
    this.wanted.pass = progress !== undefined;
    this.report = { ...NO_OUTCOME, ...last, label: remote.label, progress };
    this.savedReport = JSON.stringify(last);
    this.wakeUp = new WakeUp(alarmName(remote.id), timers, () => this.step());
    // Changes that arrive while the browser starts can come without an event.
    if (remote.pollEveryMs) this.heardOfChange();
    else this.remoteChanged();
  }

  /** Whether a pass of many batches is under way. Its end changes the report, which is announced. */
  get busy(): boolean {
    return this.report.progress !== undefined;
  }

  typing(): void {
    const now = this.store.now();
    const atMost = this.hold?.atMost ?? now + LONGEST_HOLD_MS;
    this.hold = { until: Math.min(now + QUIET_MS, atMost), atMost };
    this.wakeBy(this.hold.until);
  }

  /** Leads to a pass only if a head has changed or one is due anyway. */
  heardOfChange(): void {
    this.wakeBy(this.store.now() + SETTLE_MS);
  }

  remoteChanged(): void {
    this.wanted.look = true;
    this.heardOfChange();
  }

  /** No head changes when a picture comes or goes, so nothing else would bring a pass. */
  picturesChanged(): void {
    this.wanted.pass = true;
    this.wakeUp.by(this.store.now() + PICTURES_SETTLE_MS);
  }

  tabOpened(): void {
    const sinceLast = Math.abs(this.store.now() - (this.report.succeededAt ?? 0));
    if (this.remote.pollEveryMs && sinceLast >= TAB_POLL_MS) this.wanted.look = true;
    this.heardOfChange();
  }

  /** Resolves when the pass has ended. Its failure goes to the report. */
  run(reason: 'alarm' | 'hidden' | 'manual'): Promise<void> {
    if (reason !== 'alarm') this.wanted.urgent = true;
    if (reason === 'manual') this.wanted.manual = true;
    if (reason !== 'alarm') this.lane?.hurry();
    return this.wakeUp.now();
  }

  end(): Promise<void> {
    this.abort.abort();
    return this.wakeUp.end();
  }

  private wakeBy(time: number): void {
    this.lane?.by(time);
    this.wakeUp.by(time);
  }

  /** Infinity if there is none. It drops one that is over. */
  private endOfHold(now: number): number {
    // A hold never ends more than one pause from now. If this one does, the clock has been set back
    // since, and waiting for it could stop sync for as long as the clock moved.
    const left = (this.hold?.until ?? 0) - now;
    if (left > 0 && left <= QUIET_MS) return now + left;
    this.hold = undefined;
    return Infinity;
  }

  /** Gives the time of the next step. */
  private async step(): Promise<number> {
    const now = this.store.now();
    const { look, pass, urgent = false, manual = false } = this.wanted;
    const blockedUntil = this.blockedUntil(manual);
    this.wanted = {};
    const holdUntil = this.endOfHold(now);
    if (blockedUntil > now) return blockedUntil;

    try {
      await foldEdits(this.store);
      if (holdUntil < Infinity && !urgent) {
        this.wanted.pass ||= pass || look;
        if (look) await this.inPass({ urgent, manual: false }, takeInRemote);
        return holdUntil;
      }
      if (look || pass || manual || (await this.isDue())) {
        await this.fullPass({ urgent, manual });
      }
      return Math.min(holdUntil, this.report.nextPassAt ?? Infinity);
    } catch (error) {
      if (this.abort.signal.aborted) return Infinity;
      const failure = failureFrom(error, this.store.now(), this.report.failure);
      await this.save({ failure, progress: undefined }).catch(console.error);
      return Math.min(holdUntil, retryTime(failure, this.store.now()));
    }
  }

  private blockedUntil(manual: boolean): number {
    const { failure } = this.report;
    if (!failure) return 0;
    // The back-off keeps a failing remote from being called too often. A pacer sees to that
    // already, so a remote that has one is tried again on any news.
    const until = manual || this.remote.pacer ? earliestRetry : retryTime;
    return until(failure, this.store.now());
  }

  private async isDue(): Promise<boolean> {
    const { serial, failure, nextPassAt, succeededAt = 0 } = this.report;
    const now = this.store.now();
    const dueAt = nextPassAt ?? (this.remote.pollEveryMs ? now : Infinity);
    if (failure || dueAt <= now || succeededAt > now) return true;
    return serial !== (await readTotals(this.store)).serial;
  }

  private async fullPass(options: Pick<Pass, 'urgent' | 'manual'>): Promise<void> {
    const { pollEveryMs, syncSettings } = this.remote;
    const { outcome, againAt } = await this.inPass(options, reconcile);
    // If the settings fail, the failure is saved on top of this report, which is still true of the notes.
    this.report = { ...this.report, ...outcome };
    const settingsAt = (await syncSettings?.(options.urgent)) ?? Infinity;
    const picturesAt = await this.carryPictures(options.manual);
    const now = this.store.now();
    const next = Math.min(againAt, settingsAt, picturesAt, now + (pollEveryMs ?? Infinity));
    await this.save({
      failure: undefined,
      progress: undefined,
      succeededAt: pollEveryMs ? now : undefined,
      nextPassAt: next < Infinity ? next : undefined,
    });
    await updateAwaited(this.store);
  }

  /** Gives the time to go on, if some are left. */
  private async carryPictures(manual: boolean): Promise<number> {
    const { store, remote, abort } = this;
    if (!remote.pictures) return Infinity;
    const { report, againAt } = await carryPictures({
      store,
      remote: remote.id,
      shelf: remote.pictures,
      signal: abort.signal,
      manual,
      textIsWaiting: () => this.hold !== undefined || this.wanted.urgent === true,
      onStart: async (pictures) => {
        // Should the worker be stopped, the next finds a pass due.
        await this.save({ pictures, progress: undefined, nextPassAt: store.now() });
        await updateAwaited(store);
        this.openLane();
      },
    }).finally(() => this.closeLane());
    this.report = { ...this.report, pictures: report };
    return againAt;
  }

  /** What it sends is reported only by the next pass, which also looks at that text's pictures. */
  private openLane(): void {
    const { store } = this;
    let sent = this.report.serial;
    this.lane = new TextLane(this.timers, async (urgent) => {
      const holdUntil = this.endOfHold(store.now());
      if (holdUntil < Infinity && !urgent) return holdUntil;
      await foldEdits(store);
      if (sent === (await readTotals(store)).serial) return holdUntil;
      sent = (await this.inPass({ urgent, manual: false }, reconcile)).outcome.serial;
      await this.save({ progress: undefined });
      return holdUntil;
    });
    // Text may have changed since this pass read it.
    if (this.wanted.urgent) this.lane.hurry();
    else this.lane.by(this.hold?.until ?? store.now() + SETTLE_MS);
  }

  private async closeLane(): Promise<void> {
    const { lane } = this;
    this.lane = undefined;
    await lane?.close();
  }

  private async inPass<Result>(
    options: Pick<Pass, 'urgent' | 'manual'>,
    work: (pass: Pass, catchUp?: CatchUp) => Promise<Result>,
  ): Promise<Result> {
    const { store, remote, abort } = this;
    const remoteState = (this.remoteState ??= await RemoteState.load(store, remote.id));
    const onProgress = (done: number, total: number) => this.save({ progress: { done, total } });
    const heads = ledgerReader(store);
    const pass = {
      store,
      remote,
      remoteState,
      heads,
      signal: abort.signal,
      lastReport: this.report,
    };
    try {
      return await work({ ...pass, onProgress, ...options }, this.catchUp);
    } finally {
      await remoteState.save();
    }
  }

  /** Every open page hears of a saved report, so an unchanged one is not saved. */
  async save(change: Partial<SyncReport>): Promise<void> {
    const report = (this.report = { ...this.report, ...change });
    const json = JSON.stringify(report);
    if (json === this.savedReport) return;
    await storedSyncReports.update(this.store, (all) => ({ ...all, [this.remote.id]: report }));
    this.savedReport = json;
  }
}
