import { absenceWords, type OpenPicture, type PictureSource } from '../../notes/pictures/source';

/** An edit may replace a row by one with the same picture, which then shows without a blink. */
const KEPT_MS = 3000;

interface Held {
  opening: Promise<OpenPicture>;
  frames: Set<HTMLElement>;
  timer?: number;
}

/** Puts images into the frames that are near the view, and frees those that have left it. */
export class ImageLoader {
  private readonly held = new Map<string, Held>();
  private readonly observer: IntersectionObserver;

  constructor(
    scroller: HTMLElement,
    private readonly source: PictureSource,
    signal: AbortSignal,
  ) {
    this.observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries) {
          if (isIntersecting) void this.fill(target as HTMLElement);
          else this.empty(target as HTMLElement);
        }
      },
      { root: scroller, rootMargin: '50% 0px' },
    );
    signal.addEventListener('abort', () => {
      this.observer.disconnect();
      for (const file of [...this.held.keys()]) this.release(file);
    });
  }

  /** Call whenever a row is put into the page. */
  watch(row: HTMLElement): void {
    for (const frame of row.querySelectorAll<HTMLElement>('[data-file]')) {
      this.observer.observe(frame);
      // The observer reports only after the next paint.
      if (this.held.has(frame.dataset.file ?? '')) void this.fill(frame);
    }
  }

  private async fill(frame: HTMLElement): Promise<void> {
    const { file = '', name = '' } = frame.dataset;
    const held: Held = this.held.get(file) ?? {
      opening: this.source.open(file),
      frames: new Set(),
    };
    this.held.set(file, held);
    if (held.frames.has(frame)) return;
    held.frames.add(frame);
    clearTimeout(held.timer);
    const fail = (cause: unknown) => {
      console.warn(`The picture ${file} cannot be shown.`, cause);
      frame.replaceChildren(absenceWords('damaged', name));
    };
    try {
      const { url } = await held.opening;
      if (!held.frames.has(frame)) return;
      const image = { alt: name, draggable: false, onerror: fail, src: url };
      frame.replaceChildren(Object.assign(new Image(), image));
    } catch (error) {
      fail(error);
    }
  }

  private empty(frame: HTMLElement): void {
    const { file = '' } = frame.dataset;
    if (!frame.isConnected) this.observer.unobserve(frame);
    const held = this.held.get(file);
    if (!held?.frames.delete(frame)) return;
    frame.replaceChildren();
    if (held.frames.size === 0) held.timer = window.setTimeout(() => this.release(file), KEPT_MS);
  }

  private release(file: string): void {
    const opening = this.held.get(file)?.opening;
    this.held.delete(file);
    // A failure to open it has been shown in its frame.
    void Promise.allSettled([opening?.then((opened) => opened.release())]);
  }
}
