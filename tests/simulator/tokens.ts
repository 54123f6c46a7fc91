import type { Chance } from './chance';

/** What may follow a token. Every token is one word that ends in its only semicolon. */
const FORMS = {
  /** One token a line, so that no two edits meet within a line. */
  lines: ['\n'],
  /** Tokens share lines, so a merge that keeps a line whole, or twice, repeats some. */
  shared: [' ', ' ', '\n'],
};

const FLAVOURS = ['', '', '', 'é', '😀', 'ж"<'];

export type TokenForm = keyof typeof FORMS;

export const TOKEN_FORMS = Object.keys(FORMS) as TokenForm[];

/** What was typed, and what may be missing at the end. Each token is typed once only. */
export class Tokens {
  readonly typed = new Set<string>();
  /** Deleted by the writer, or gone with the only device that had it. */
  readonly excused = new Set<string>();
  /** Deleted from the text of a note, by note. */
  readonly erased = new Map<string, string>();
  readonly inboxOpening = 'Inbox;\n';

  constructor(
    private chance: Chance,
    readonly form: TokenForm,
  ) {}

  /** The whole text, cut after each token and the blanks that follow it. */
  split = (text: string): string[] => text.match(/[^;]*;\s*|[^;]+/g) ?? [];

  /** The tokens alone. A merge may change the blanks between them. */
  in = (text: string) => this.split(text).flatMap((piece) => piece.trim() || []);

  /** `word` goes into the token, and must have no blank and no semicolon. */
  mint(padding = 0, word = '') {
    const { chance } = this;
    const token = `${this.typed.size}:${chance.pick(FLAVOURS)}${chance.noise(padding)}${word};`;
    this.typed.add(token);
    return token + chance.pick(FORMS[this.form]);
  }

  excuse(text: string) {
    for (const token of this.in(text)) this.excused.add(token);
  }

  erase(text: string, note: string) {
    this.excuse(text);
    for (const token of this.in(text)) this.erased.set(token, note);
  }

  /** After a loss: whatever no remaining device holds is beyond any promise. */
  excuseAllBut(texts: string[]) {
    const held = new Set(texts.flatMap(this.in));
    for (const token of this.typed) if (!held.has(token)) this.excused.add(token);
    this.erased.clear();
  }
}
