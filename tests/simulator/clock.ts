export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** True time, which moves only when told to. */
export class Clock {
  time = Date.UTC(2026, 0, 1);
  private timers = new Set<{ at: number; run(): unknown }>();

  after(ms: number, run: () => unknown) {
    const timer = { at: this.time + Math.max(0, ms), run };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  /** Runs each timer that falls due, to its end, in order. */
  async advance(ms: number) {
    const end = this.time + ms;
    for (let fired = 0; ; fired++) {
      let next;
      for (const timer of this.timers) if (timer.at < (next?.at ?? end + 1)) next = timer;
      if (!next) break;
      if (fired > 2000 + ms / SECOND) throw new Error('Timers never stop firing.');
      this.timers.delete(next);
      this.time = Math.max(this.time, next.at);
      await next.run();
    }
    this.time = end;
  }
}
