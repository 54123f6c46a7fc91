/** A render that has taken this long is given up as soon as there is a newer text. */
const PATIENCE_MS = 1000;

interface Job {
  text: string;
  resolve(parts: string[] | undefined): void;
  reject(error: Error): void;
}

/** Runs `renderParts` in a worker, so that no note is large or odd enough to hold up typing. */
export class BackgroundRenderer {
  private worker: Worker | undefined;
  private running: (Job & { since: number }) | undefined;
  private waiting: Job | undefined;

  /** Resolves to nothing if a newer text takes this one's place. */
  render(text: string): Promise<string[] | undefined> {
    if (this.running && performance.now() - this.running.since > PATIENCE_MS) this.stop();
    this.waiting?.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.waiting = { text, resolve, reject };
      if (!this.running) this.startNext();
    });
  }

  stop(): void {
    this.running?.resolve(undefined);
    this.waiting?.resolve(undefined);
    this.worker?.terminate();
    this.worker = this.running = this.waiting = undefined;
  }

  private startNext(): void {
    this.running = this.waiting && { ...this.waiting, since: performance.now() };
    this.waiting = undefined;
    if (this.running) (this.worker ??= this.startWorker()).postMessage(this.running.text);
  }

  private startWorker(): Worker {
    const worker = new Worker(
      /* webpackChunkName: "render-worker" */ new URL('./render-worker.ts', import.meta.url),
    );
    worker.addEventListener('message', ({ data }: MessageEvent<string[]>) => {
      this.running?.resolve(data);
      this.startNext();
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.running?.reject(new Error(event.message || 'the renderer did not load'));
      worker.terminate();
      this.worker = undefined;
      this.startNext();
    });
    return worker;
  }
}
