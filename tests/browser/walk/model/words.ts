import type { Chance } from '../../../simulator/chance';
import type { Sheet, Stroke } from './typing';

/** Makes six-letter words. No two share their first five letters, so a search finds just one. */
export class Words {
  private stems = new Set<string>();

  constructor(private chance: Chance) {}

  one(): string {
    const syllable = () => this.chance.pick([...'bdfgklmnprstvz']) + this.chance.pick([...'aeiou']);
    const word = syllable() + syllable() + syllable();
    if (this.stems.has(word.slice(0, 5))) return this.one();
    this.stems.add(word.slice(0, 5));
    return word;
  }

  several = (count: number) => Array.from({ length: count }, () => this.one()).join(' ');
  title = () => this.one().replace(/^./, (letter) => letter.toUpperCase());
}

/** The words of a note that stand by themselves: not its title, nor a tag, a link or a cut word. */
export const plainWords = (text: string): string[] => text.match(/(?<=\s)[a-z]{6}(?=\s|$)/g) ?? [];

export const endOf = (word: string, text: string) => text.indexOf(word) + word.length;

const [toEnd, enter, backspace] = ['Ctrl+End', 'Enter', 'Backspace'].map((key) => ({ key }));

/** Bits of writing. Each starts with the caret at the end of a plain word, and leaves it at one. */
export const phrases = {
  word: (words: Words) => [` ${words.one()}`],
  erase: (words: Words) => [backspace, ` ${words.one()}x`, backspace],
  line: (words: Words) => [toEnd, enter, words.one()],
  list(words: Words, { text }: Sheet) {
    const last = text.split('\n').at(-1);
    const start = /^ *- /.test(last) ? [] : [enter, `- ${words.one()}`];
    return [toEnd, ...start, enter, words.one(), { key: /^ +- /.test(last) ? 'Shift+Tab' : 'Tab' }];
  },
  paste: (words: Words) => [{ pasted: ` ${words.one()}\n${words.several(2)}` }],
  compose: (words: Words) => [' ', { composed: '日本' }, ` ${words.one()}`],
} satisfies Record<string, (words: Words, sheet: Sheet) => Stroke[]>;

export type Phrase = keyof typeof phrases;
