import type { Hunspell } from '../../notes/spelling/hunspell';
import type { Store } from './store';
import { storedValue } from './stored-value';

// What the writer has added to the spelling checker. It stays on this device.

export const ownWords = storedValue<string[]>('own-words', []);

/** The `stateKey` that announces a change of the dictionaries. */
export const DICTIONARIES = 'dictionaries';

export const addOwnWord = (store: Store, word: string): Promise<string[]> =>
  ownWords.update(store, (words) => (words.includes(word) ? words : [...words, word]));

export const removeOwnWord = (store: Store, word: string): Promise<string[]> =>
  ownWords.update(store, (words) => words.filter((other) => other !== word));

export const dictionaryNames = ({ db }: Store): Promise<string[]> => db.getAllKeys('dictionaries');

export const readDictionaries = ({ db }: Store) => db.getAll('dictionaries') as Promise<Hunspell[]>;

/** Takes the place of one with the same name. */
export async function addDictionary(store: Store, name: string, files: Hunspell): Promise<void> {
  await store.db.put('dictionaries', files, name);
  store.announce({ stateKey: DICTIONARIES });
}

export async function removeDictionary(store: Store, name: string): Promise<void> {
  await store.db.delete('dictionaries', name);
  store.announce({ stateKey: DICTIONARIES });
}
