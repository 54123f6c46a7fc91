import { WakeUp, type Timers } from '../wake-up';

/** The pass that moves the pictures has an alarm already. */
const NO_ALARMS: Timers['alarms'] = { set: async () => {}, clear: async () => {} };

/** Lets text pass while pictures are on the wire, as a large one can take many minutes. */
export class TextLane {
  private readonly wakeUp: WakeUp;
  private isUrgent = false;
  private failure?: { error: unknown };

  /** `send` gives the time at which it wants to run again. */
  constructor(timers: Timers, send: (urgent: boolean) => Promise<number>) {
    this.wakeUp = new WakeUp('text', { ...timers, alarms: NO_ALARMS }, async () => {
      const urgent = this.isUrgent;
      this.isUrgent = false;
      // The back-off starts only when the pass has failed, so until then nothing is tried again.
      if (this.failure) return Infinity;
      return send(urgent).catch((error) => {
        this.failure = { error };
        return Infinity;
      });
    });
  }

  by(time: number): void {
    this.wakeUp.by(time);
  }

  hurry(): void {
    this.isUrgent = true;
    void this.wakeUp.now();
  }

  /** Waits for text that is being sent, and throws if sending has failed. */
  async close(): Promise<void> {
    await this.wakeUp.end();
    if (this.failure) throw this.failure.error;
  }
}
