import type { Lexicon } from '../../../editor/spelling/lexicon';
import { addOwnWord, DICTIONARIES, ownWords, readDictionaries } from '../../../storage/db/spelling';
import { onStoreChange, type Store } from '../../../storage/db/store';

export const storedLexicon = (store: Store): Lexicon => ({
  dictionaries: () => readDictionaries(store),
  ownWords: () => ownWords.read(store),
  addWord: (word) => addOwnWord(store, word),
  onChange: (listener) =>
    onStoreChange(({ stateKey }) => {
      if (stateKey === DICTIONARIES) listener('dictionaries');
      else if (stateKey === ownWords.key) listener('words');
    }),
});
