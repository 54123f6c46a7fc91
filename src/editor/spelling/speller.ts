import type { Hunspell } from '../../notes/spelling/hunspell';
import type { Verdict } from '../../notes/spelling/language';
import type { Lexicon } from './lexicon';

export interface Question {
  task: 'judge' | 'suggest';
  words: string[];
  /** With a worker's first question only. */
  dictionaries?: Hunspell[];
}

export type Answer = { found: string[] } | { failure: string };

/** A worker holds about 8 MB for English, and a browser may have many tabs open. */
export const IDLE_MS = 30_000;
const MOST_REMEMBERED = 20_000;

/** Asks a worker about words, and remembers its verdicts, so that only a new word restarts it. */
export class Speller {
  private readonly verdicts = new Map<string, Verdict>();
  private ownWords: Set<string> | undefined;
  private worker: Worker | undefined;
  private idle: ReturnType<typeof setTimeout> | undefined;
  /** One thing at a time, so that an answer is always to the last question. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly startWorker: () => Worker,
  ) {}

  /** Nothing until `learn` has been given the word. */
  verdictOn(word: string): Verdict | undefined {
    const stem = word.replace(/['’]s$/, '');
    const isOwn = [word, stem, stem.toLowerCase()].some((form) => this.ownWords?.has(form));
    return isOwn ? 'right' : this.verdicts.get(word);
  }

  learn(words: string[]): Promise<void> {
    return this.inTurn(async () => {
      this.ownWords ??= new Set(await this.lexicon.ownWords());
      if (this.verdicts.size > MOST_REMEMBERED) this.verdicts.clear();
      const fresh = [...new Set(words)].filter((word) => !this.verdictOn(word));
      if (fresh.length === 0) return;
      const found = await this.ask({ task: 'judge', words: fresh });
      fresh.forEach((word, at) => this.verdicts.set(word, found[at] as Verdict));
    });
  }

  suggest(word: string): Promise<string[]> {
    return this.inTurn(() => this.ask({ task: 'suggest', words: [word] }));
  }

  forget(changed: 'dictionaries' | 'words'): void {
    void this.inTurn(async () => {
      this.ownWords = undefined;
      if (changed === 'words') return;
      this.verdicts.clear();
      this.stopWorker();
    });
  }

  /** A writer who types only words that it knows already is not idle. */
  stayAwake(): void {
    clearTimeout(this.idle);
    if (this.worker) this.idle = setTimeout(() => this.stop(), IDLE_MS);
  }

  stop(): void {
    void this.inTurn(async () => this.stopWorker());
  }

  private stopWorker(): void {
    clearTimeout(this.idle);
    this.worker?.terminate();
    this.worker = undefined;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    // The caller hears of a failure. The next in line only waits for it.
    this.turn = Promise.allSettled([result]);
    return result;
  }

  private async ask(question: Question): Promise<string[]> {
    clearTimeout(this.idle);
    const dictionaries = this.worker ? undefined : await this.lexicon.dictionaries();
    const worker = (this.worker ??= this.startWorker());
    const answer = await new Promise<Answer>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve({ failure: event.message || 'the checker did not load' });
      };
      worker.postMessage({ ...question, dictionaries });
    });
    if ('failure' in answer) {
      this.stopWorker();
      throw new Error(answer.failure);
    }
    this.stayAwake();
    return answer.found;
  }
}
