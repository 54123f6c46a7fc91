import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 30_000;

/** Tries until `attempt` gives something truthy. If it never does, its last error is the reason. */
export async function until<Result>(what: string, attempt: () => Promise<Result>) {
  // Not by the clock: a machine that stood still, or whose clock was set, gave the browser no time.
  let waited = 0;
  for (let pause = 20; ; pause = Math.min(pause * 1.4, 400)) {
    const isLast = waited > PATIENCE_MS;
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      if (isLast) throw new Error(`Waited in vain for ${what}. ${error.message}`, { cause: error });
    }
    if (isLast) throw new Error(`Waited in vain for ${what}.`);
    await delay(pause);
    waited += pause;
  }
}
