import type { Chance } from './chance';

/** Every token has one semicolon, in its `end`. A flavour is what follows its number. */
const FORMS = {
  /** One token a line, so that no two edits meet within a line. */
  lines: { end: ';\n', pattern: /[^;]*;\n/g, flavours: ['', '', ' ', 'é', '😀', 'ж"<'] },
  /** Tokens touch each other and span lines. */
  shared: { end: ';', pattern: /[^;]*;/g, flavours: ['', '', ' ', '\n', 'é', '😀', 'ж"<'] },
};

export type TokenForm = keyof typeof FORMS;

export const TOKEN_FORMS = Object.keys(FORMS) as TokenForm[];

/** What was typed, and what may be missing at the end. Each token is typed once only. */
export class Tokens {
  readonly typed = new Set<string>();
  /** Deleted by the writer, or gone with the only device that had it. */
  readonly excused = new Set<string>();
  /** Deleted from the text of a note, by note. */
  readonly erased = new Map<string, string>();
  readonly inboxOpening: string;

  constructor(
    private chance: Chance,
    readonly form: TokenForm,
  ) {
    this.inboxOpening = `Inbox${FORMS[form].end}`;
  }

  split = (text: string): string[] => text.match(FORMS[this.form].pattern) ?? [];

  mint(padding = 0) {
    const { chance } = this;
    const { flavours, end } = FORMS[this.form];
    const token = `${this.typed.size}:${chance.pick(flavours)}${chance.noise(padding)}${end}`;
    this.typed.add(token);
    return token;
  }

  excuse(text: string) {
    for (const token of this.split(text)) this.excused.add(token);
  }

  /** After a loss: whatever no remaining device holds is beyond any promise. */
  excuseAllBut(texts: string[]) {
    const held = new Set(texts.flatMap(this.split));
    for (const token of this.typed) if (!held.has(token)) this.excused.add(token);
    this.erased.clear();
  }
}
