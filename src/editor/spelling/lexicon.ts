import type { Hunspell } from '../../notes/spelling/hunspell';

/** What the writer has added to the English that comes with Flyleaf. */
export interface Lexicon {
  dictionaries(): Promise<Hunspell[]>;
  ownWords(): Promise<string[]>;
  addWord(word: string): Promise<unknown>;
  /** Hears changes from any tab. Returns what stops listening. */
  onChange(listener: (changed: 'dictionaries' | 'words') => void): () => void;
}

export type LexiconLoader = () => Promise<Lexicon>;
