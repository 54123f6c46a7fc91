import { writeCache } from '../local-cache';
import { EARLY_KEYS_CACHE } from '../snapshot-cache';
import { wordsIn, type Input } from './input';
import { isOwnKey } from './own-keys';

/**
 * Takes all that is typed, pasted or composed in the page while it records, and keeps it in order.
 * It is part of the first paint, so it uses no library.
 *
 * Browsers send text only to a field, so it has one. The field stays empty and is never read,
 * because a browser puts old values back into fields on Back and in a restored session.
 */
export class InputQueue {
  inputs: Input[] = [];
  /** An input method's half-made word is in the field, and cannot move to another. */
  composing = false;
  /** Where the waiting words are kept, in case the tab closes before they reach a note. */
  private readonly cacheKey = EARLY_KEYS_CACHE + Math.random();
  private recording?: AbortController;
  private kept?: PromiseWithResolvers<void>;

  constructor(readonly field: HTMLTextAreaElement) {}

  /** `focusField` moves the focus to the field, from where a letter would make no text. */
  record(focusField: () => void): void {
    this.stop();
    this.recording = new AbortController();
    const options = { capture: true, signal: this.recording.signal };
    // Replayed events are not trusted, and pass.
    const on = <Type extends keyof DocumentEventMap>(
      type: Type,
      listener: (event: DocumentEventMap[Type]) => void,
    ) => document.addEventListener(type, (event) => event.isTrusted && listener(event), options);
    const take = (event: Event, input: Input) => {
      event.preventDefault();
      event.stopPropagation();
      this.add(input);
    };

    on('keydown', (event) => {
      const { key, code, keyCode, ctrlKey, altKey, shiftKey, metaKey, repeat } = event;
      const pressed = { key, code, keyCode, ctrlKey, altKey, shiftKey, metaKey, repeat };
      if (isOwnKey(event)) return take(event, { kind: 'key', key: pressed });
      event.stopPropagation();
      if (key.length === 1 || key === 'Process' || key === 'Dead') focusField();
    });
    on('beforeinput', (event) => {
      if (!event.cancelable) return;
      // A keyboard on the screen may send a line break without a key.
      const text = event.inputType === 'insertLineBreak' ? '\n' : event.data;
      if (text) take(event, { kind: 'text', text });
    });
    on('paste', (event) => {
      const data = event.clipboardData;
      if (!data) return;
      const [text, html] = [data.getData('text/plain'), data.getData('text/html')];
      const followsCopy = this.inputs.some(({ kind }) => kind === 'cut' || kind === 'copy');
      take(event, { kind: 'paste', text, html, files: [...data.files], followsCopy });
    });
    for (const kind of ['cut', 'copy'] as const) on(kind, (event) => take(event, { kind }));
    // Words that wait are for the note chosen before them, so the next choice waits behind them.
    for (const type of ['mousedown', 'click'] as const) {
      on(type, (event) => {
        const row = event.target instanceof Element && event.target.closest('#app [role=option]');
        if (!row || this.inputs.length === 0) return;
        if (type === 'click') take(event, { kind: 'choice', row, click: event });
        else event.preventDefault();
      });
    }

    // Chromium marks `compositionend` as not trusted.
    const onField = { signal: options.signal };
    this.field.addEventListener('compositionstart', () => (this.composing = true), onField);
    this.field.addEventListener('compositionupdate', ({ data }) => this.keep(data), onField);
    this.field.addEventListener('compositionend', ({ data }) => this.endComposing(data), onField);
  }

  stop(): void {
    this.recording?.abort();
  }

  add(input: Input): void {
    if (!this.repeatsLastMove(input)) this.inputs.push(input);
    this.keep();
  }

  /** Resolves once no input method is composing in the field. */
  async compositionEnded(): Promise<void> {
    while (this.composing) {
      await new Promise((resolve) => {
        // A task later, as Korean starts its next syllable at once.
        this.field.addEventListener('compositionend', () => setTimeout(resolve), { once: true });
      });
    }
  }

  /** Brings the copy that outlives the tab up to date with `inputs`. */
  keep(composed = ''): void {
    const typed = wordsIn(this.inputs) + composed;
    if (typed) {
      // The lock tells other tabs that these words are still in hand.
      if (!this.kept) {
        const { promise } = (this.kept = Promise.withResolvers());
        void navigator.locks.request(this.cacheKey, () => promise);
      }
      writeCache(this.cacheKey, { typed });
    } else if (this.kept) {
      localStorage.removeItem(this.cacheKey);
      this.kept.resolve();
      this.kept = undefined;
    }
  }

  private endComposing(text: string): void {
    this.composing = false;
    this.field.value = '';
    if (text) this.inputs.push({ kind: 'text', text });
    this.keep();
  }

  /** An arrow that is held down must not run on through the notes after it is let go. */
  private repeatsLastMove(input: Input): boolean {
    const last = this.inputs.at(-1);
    if (input.kind !== 'key' || last?.kind !== 'key') return false;
    const { key, repeat } = input.key;
    return repeat && last.key.key === key && /^Arrow(?:Up|Down)$/.test(key);
  }
}
