import type { Chance } from './chance';

/** Every token ends with a semicolon and holds no other. */
export const tokensIn = (text: string) => text.match(/[^;]*;/g) ?? [];

const FLAVOURS = ['', '', ' ', '\n', 'é', '😀', 'ж"<'];

/** What was typed, and what may be missing at the end. Each token is typed once only. */
export class Tokens {
  readonly typed = new Set<string>();
  /** Deleted by the writer, or gone with the only device that had it. */
  readonly excused = new Set<string>();
  /** Deleted from the text of a note, by note. */
  readonly erased = new Map<string, string>();

  constructor(private chance: Chance) {}

  mint(padding = 0) {
    const { chance } = this;
    const token = `${this.typed.size}:${chance.pick(FLAVOURS)}${chance.noise(padding)};`;
    this.typed.add(token);
    return token;
  }

  excuse(text: string) {
    for (const token of tokensIn(text)) this.excused.add(token);
  }

  /** After a loss: whatever no remaining device holds is beyond any promise. */
  excuseAllBut(texts: string[]) {
    const held = new Set(texts.flatMap(tokensIn));
    for (const token of this.typed) if (!held.has(token)) this.excused.add(token);
    this.erased.clear();
  }
}
