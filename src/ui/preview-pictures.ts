import {
  nameOf,
  picturesIn,
  pictureTargetsIn,
  showAbsence,
  showImage,
  targetOf,
  type StoredState,
} from '../markdown/render/pictures';
import type { OpenPicture, PictureSource } from '../notes/pictures/source';
import { report } from '../state/notices';

/** A picture's bytes, shared by all the images of it. */
interface Opened {
  loaded: Promise<OpenPicture>;
  /** Once known. With it, a paragraph that is drawn again has its picture in the same frame. */
  url?: string;
}

/** Keeps the stored pictures in a rendered note drawn as they are on this device. */
export class PreviewPictures {
  private readonly opened = new Map<string, Opened>();
  private readonly loading = new Set<Promise<unknown>>();
  /** One picture is read at a time, so that the first ones show first and few bytes are held. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly stopListening: () => void;

  constructor(
    private readonly container: HTMLElement,
    private readonly source: PictureSource,
  ) {
    this.stopListening = source.onChange((targets) => {
      for (const place of picturesIn(container)) {
        if (targets.includes(targetOf(place))) this.drawOne(place);
      }
    });
  }

  /** Learns the size of each picture in these parts, before they are shown. */
  async measure(parts: readonly string[]): Promise<void> {
    const targets = [...new Set(parts.flatMap(pictureTargetsIn))];
    await Promise.all(targets.map((target) => this.source.find(target))).catch(
      report('A picture could not be read'),
    );
  }

  draw(part: HTMLElement): void {
    for (const place of picturesIn(part)) this.drawOne(place);
  }

  /** Resolves when each picture is decoded, or says that it cannot be. */
  async settled(): Promise<void> {
    while (this.loading.size > 0) await Promise.allSettled(this.loading);
    const images = this.container.querySelectorAll('img');
    await Promise.allSettled(Array.from(images, (image) => image.decode()));
  }

  /** Opens the viewer on the picture that holds this element. */
  async enlarge(element: HTMLElement): Promise<void> {
    const place = element.closest<HTMLElement>('[data-picture]');
    const picture = place && this.source.known(targetOf(place));
    if (!place || picture?.kind !== 'stored') return;
    const { viewPicture } = await import(/* webpackChunkName: "view-picture" */ './view-picture');
    await viewPicture({ source: this.source, file: picture.file, name: nameOf(place) });
  }

  /** Lets go of the bytes of the pictures that are no longer shown. */
  sweep(): void {
    if (this.opened.size === 0) return;
    const states = picturesIn(this.container).map((place) => this.source.known(targetOf(place)));
    const shown = new Set(states.map((state) => state?.kind === 'stored' && state.file));
    for (const file of this.opened.keys()) if (!shown.has(file)) this.close(file);
  }

  stop(): void {
    this.stopListening();
    for (const file of this.opened.keys()) this.close(file);
  }

  private drawOne(place: HTMLElement): void {
    const state = this.source.known(targetOf(place));
    if (state?.kind !== 'stored') return showAbsence(place, state?.kind ?? 'damaged');
    const image = showImage(place, state);
    // In a link, a click follows the link.
    if (!place.closest('a[href]')) {
      const button = Object.assign(document.createElement('button'), {
        type: 'button',
        title: 'Enlarge',
        ariaHasPopup: 'dialog',
      });
      button.dataset.enlarge = '';
      place.appendChild(button).append(image);
    }
    const fail = () => place.contains(image) && showAbsence(place, 'damaged');
    image.addEventListener('error', fail);
    const { url, loaded } = this.opened.get(state.file) ?? this.open(state);
    if (url) return void (image.src = url);
    const loading = loaded
      .then((picture) => picture.url && (image.src = picture.url), fail)
      .finally(() => this.loading.delete(loading));
    this.loading.add(loading);
  }

  private open({ file }: StoredState): Opened {
    const opened: Opened = {
      loaded: this.queue.then(async () => {
        // The reader went on to another note before this picture's turn came.
        if (this.opened.get(file) !== opened) return { url: '', release() {} };
        const picture = await this.source.open(file);
        opened.url = picture.url;
        return picture;
      }),
    };
    this.queue = opened.loaded.catch((error) => {
      this.opened.delete(file);
      report('A picture could not be read')(error);
    });
    this.opened.set(file, opened);
    return opened;
  }

  private close(file: string): void {
    const opened = this.opened.get(file);
    this.opened.delete(file);
    // A failure to open it was reported by the queue, and left nothing to release.
    void Promise.allSettled([opened?.loaded.then((picture) => picture.release())]);
  }
}
