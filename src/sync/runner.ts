import { foldEdits } from '../storage/edits/change-notes';
import { ledgerReader } from '../storage/sync-state/records';
import type { Store } from '../storage/db/store';
import { storedSyncReports, type SyncReport } from '../storage/sync-state/sync-report';
import { readTotals } from '../storage/notes/totals';
import { earliestRetry, failureFrom, retryTime } from './back-off';
import { RemoteState } from './remote-state';
import type { Pass } from './pass';
import { reconcile } from './reconcile';
import type { Remote } from './remote';
import { NO_OUTCOME } from './pass-outcome';
import { surveyRemote } from './survey';
import { WakeUp, type Timers } from './wake-up';

/** A page reports typing about once a second, so this long without a report is a pause. */
const QUIET_MS = 2000;
const LONGEST_HOLD_MS = 100_000;
/** Long enough for the rest of a burst of changes, and for the message that woke the worker. */
const SETTLE_MS = 300;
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

  constructor(
    private readonly store: Store,
    readonly remote: Remote,
    timers: Timers,
    last?: SyncReport,
  ) {
    // Progress in the last report means that the worker was stopped in mid-pass.
    const progress = last?.failure ? undefined : last?.progress;
    this.wanted.pass = progress !== undefined;
    this.report = { ...NO_OUTCOME, ...last, label: remote.label, progress };
    this.savedReport = JSON.stringify(last);
    this.wakeUp = new WakeUp(alarmName(remote.id), timers, () => this.step());
    // Changes that arrive while the browser starts can come without an event.
    if (remote.pollEveryMs) this.heardOfChange();
    else this.remoteChanged();
  }

  /** In a pass of many batches. Its end is announced, as a change of the report. */
  get busy(): boolean {
    return this.report.progress !== undefined;
  }

  typing(): void {
    const now = this.store.now();
    const atMost = this.hold?.atMost ?? now + LONGEST_HOLD_MS;
    this.hold = { until: Math.min(now + QUIET_MS, atMost), atMost };
    this.wakeUp.by(this.hold.until);
  }

  /** Leads to a pass only if a head has changed or one is due anyway. */
  heardOfChange(): void {
    this.wakeUp.by(this.store.now() + SETTLE_MS);
  }

  remoteChanged(): void {
    this.wanted.look = true;
    this.heardOfChange();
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
    return this.wakeUp.now();
  }

  end(): Promise<void> {
    this.abort.abort();
    return this.wakeUp.end();
  }

  /** Gives the time of the next step. */
  private async step(): Promise<number> {
    const now = this.store.now();
    const { look, pass, urgent = false, manual = false } = this.wanted;
    const blockedUntil = this.blockedUntil(manual);
    this.wanted = {};
    // More than a pause away, the hold was made before the clock was set back.
    const left = (this.hold?.until ?? 0) - now;
    const holdUntil = left > 0 && left <= QUIET_MS ? now + left : Infinity;
    if (holdUntil === Infinity) this.hold = undefined;
    if (blockedUntil > now) return blockedUntil;

    try {
      await foldEdits(this.store);
      if (holdUntil < Infinity && !urgent) {
        this.wanted.pass ||= pass || look;
        if (look) await this.inPass({ urgent, thorough: false }, surveyRemote);
        return holdUntil;
      }
      if (look || pass || manual || (await this.isDue())) {
        await this.fullPass({ urgent, thorough: manual });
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
    // A paced remote cannot be called too often, so there any news is worth another try.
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

  private async fullPass(options: Pick<Pass, 'urgent' | 'thorough'>): Promise<void> {
    const { pollEveryMs, syncSettings } = this.remote;
    const { outcome, againAt } = await this.inPass(options, reconcile);
    // The notes' sync state holds even if the settings then fail.
    this.report = { ...this.report, ...outcome };
    const settingsAt = (await syncSettings?.(options.urgent)) ?? Infinity;
    const now = this.store.now();
    const next = Math.min(againAt, settingsAt, now + (pollEveryMs ?? Infinity));
    await this.save({
      failure: undefined,
      progress: undefined,
      succeededAt: pollEveryMs ? now : undefined,
      nextPassAt: next < Infinity ? next : undefined,
    });
  }

  private async inPass<Result>(
    options: Pick<Pass, 'urgent' | 'thorough'>,
    work: (pass: Pass) => Promise<Result>,
  ): Promise<Result> {
    const { store, remote, abort } = this;
    const remoteState = (this.remoteState ??= await RemoteState.load(store, remote.id));
    const onProgress = (done: number, total: number) => this.save({ progress: { done, total } });
    const heads = ledgerReader(store);
    try {
      return await work({
        store,
        remote,
        remoteState,
        heads,
        signal: abort.signal,
        onProgress,
        ...options,
      });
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
