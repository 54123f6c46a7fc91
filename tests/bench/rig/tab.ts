import { expect } from '@playwright/test';
import type { connectToPipe } from '../../../scripts/devtools-pipe';

export type Call = ReturnType<typeof connectToPipe>;

/** Runs in the page. Gives the time from the event to the end of the first frame that is `done`. */
function timeToFrame(eventType: string, done: () => unknown) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`No frame after ${eventType} was ready.`)),
      120_000,
    );
    const watch = ({ timeStamp }: Event) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        resolve(performance.now() - timeStamp);
        clearTimeout(timer);
        port1.close();
      };
      // A message posted from a frame's callback arrives once that frame is laid out and painted.
      const check = () => (done() ? port2.postMessage(0) : requestAnimationFrame(check));
      requestAnimationFrame(check);
    };
    addEventListener(eventType, watch, { capture: true, once: true, passive: true });
  });
}

export const callOf = (run: (arg: never) => unknown, arg?: unknown) =>
  `(${run})(${JSON.stringify(arg)})`;

/** A page or worker of a BareBrowser. */
export class Tab {
  private constructor(
    private call: Call,
    private targetId: string,
    private sessionId: string,
  ) {}

  static async attach(call: Call, targetId: string) {
    const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
    return new Tab(call, targetId, sessionId);
  }

  send(method: string, params = {}) {
    return this.call(method, params, this.sessionId);
  }

  async evaluate<Result, Arg>(
    run: string | ((arg: Arg) => Result),
    arg?: Arg,
  ): Promise<Awaited<Result>> {
    const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
      expression: typeof run === 'string' ? run : callOf(run, arg),
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  }

  /** Also waits out a navigation, during which the page cannot be asked. */
  async waitFor<Arg>(isReady: (arg: Arg) => unknown, arg?: Arg) {
    const ask = async () => expect(await this.evaluate(isReady, arg), String(isReady)).toBeTruthy();
    await expect(ask).toPass({ intervals: [50], timeout: 120_000 });
  }

  /** Milliseconds from the event that `act` causes to the first painted frame in which `done` holds. */
  async time<Arg>(
    eventType: string,
    act: () => Promise<unknown>,
    done: (arg: Arg) => unknown,
    arg?: Arg,
  ) {
    await this.evaluate(
      `self.timed = (${timeToFrame})('${eventType}', () => ${callOf(done, arg)}); 0`,
    );
    await act();
    return this.evaluate<number, never>('timed');
  }

  async press(key: string) {
    const event = { key, windowsVirtualKeyCode: key.toUpperCase().charCodeAt(0) };
    await this.send('Input.dispatchKeyEvent', { ...event, type: 'keyDown', text: key });
    await this.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
  }

  async click(point: { x: number; y: number }) {
    const event = { ...point, button: 'left', clickCount: 1 };
    await Promise.all(
      ['mousePressed', 'mouseReleased'].map((type) =>
        this.send('Input.dispatchMouseEvent', { ...event, type }),
      ),
    );
  }

  /** The middle of the first element that matches and whose first line is `text`, if given. */
  locate(selector: string, text = '') {
    return this.evaluate(
      ([selector, text]) => {
        const all = [...document.querySelectorAll<HTMLElement>(selector)];
        const element = all.find((it) => `${it.innerText}\n`.startsWith(text && `${text}\n`));
        if (!element) throw new Error(`There is no ${selector} "${text}".`);
        element.scrollIntoView({ block: 'nearest' });
        const { x, y, width, height } = element.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
      },
      [selector, text],
    );
  }

  /** The JavaScript heap after collecting garbage, shared by every tab of the extension. */
  async heapMegabytes(): Promise<number> {
    await this.send('HeapProfiler.collectGarbage');
    await this.send('HeapProfiler.collectGarbage');
    return (await this.send('Runtime.getHeapUsage')).usedSize / 1e6;
  }

  detach() {
    return this.call('Target.detachFromTarget', { sessionId: this.sessionId });
  }

  close() {
    return this.call('Target.closeTarget', { targetId: this.targetId });
  }
}
