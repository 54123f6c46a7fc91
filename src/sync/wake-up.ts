import type { Alarms } from '../browser/alarms';

export interface Timers {
  now(): number;
  /** Like `setTimeout`. Returns the function that cancels it. */
  after(ms: number, run: () => Promise<void>): () => void;
  alarms: Alarms;
}

/** Browsers ring no alarm sooner than this. */
const ALARM_LEAD_MS = 30_000;
/** Chromium stops a worker that has made no extension call for 30 s. */
const HEARTBEAT_MS = 20_000;
/** A worker does not live this long idle, and `setTimeout` overflows on far longer waits. */
const LONGEST_TIMER_MS = 3_600_000;

/** Runs a job at the earliest time asked for: by a timer, or by an alarm if the worker was stopped. */
export class WakeUp {
  private dueAt = Infinity;
  private alarmAt?: number;
  private cancelTimer?: () => void;
  private queue = Promise.resolve();
  private ended = false;

  /** `job` gives the time at which it wants to run next, and never rejects. */
  constructor(
    private readonly name: string,
    private readonly timers: Timers,
    private readonly job: () => Promise<number>,
  ) {}

  by(time: number): void {
    const now = this.timers.now();
    // After sleep or a change of the clock, a timer that is overdue may still be far from firing.
    const covered = time >= this.dueAt && this.dueAt > now;
    if (covered || this.ended) return;
    this.dueAt = Math.min(time, this.dueAt);
    this.cancelTimer?.();
    const wait = Math.min(Math.max(0, this.dueAt - now), LONGEST_TIMER_MS);
    this.cancelTimer = this.timers.after(wait, () => this.now());
    this.setAlarm(this.dueAt);
  }

  /** Runs the job as soon as the run under way, if any, has ended. */
  now(): Promise<void> {
    this.queue = this.queue.then(() => (this.ended ? undefined : this.run()));
    return this.queue;
  }

  async end(): Promise<void> {
    this.ended = true;
    this.cancelTimer?.();
    await this.queue;
    this.setAlarm(Infinity);
  }

  private async run(): Promise<void> {
    this.dueAt = Infinity;
    this.cancelTimer?.();
    let cancelHeartbeat = () => {};
    const beat = async () => {
      // Should the worker be stopped all the same, this alarm has the job finished.
      this.setAlarm(this.timers.now());
      cancelHeartbeat = this.timers.after(HEARTBEAT_MS, beat);
    };
    await beat();
    const next = await this.job();
    cancelHeartbeat();
    this.by(next);
    this.setAlarm(this.dueAt);
  }

  private setAlarm(time: number): void {
    const { alarms, now } = this.timers;
    const when = Math.max(time, now() + ALARM_LEAD_MS);
    if (when === this.alarmAt) return;
    this.alarmAt = when;
    const request = when === Infinity ? alarms.clear(this.name) : alarms.set(this.name, when);
    request.catch(console.error);
  }
}
