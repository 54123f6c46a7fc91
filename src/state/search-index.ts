import { shallowRef, triggerRef } from 'vue';
import { firstMatch, isEmptyQuery, matchRanges, parseQuery } from '../notes/search';
import { rankMatches, searchForm, snippetOf, type Searchable } from '../notes/search';
import type { Summary } from '../notes/summary';
import { titleOf } from '../notes/title';
import { headPages, readHeads } from '../storage/heads';
import type { Head } from '../storage/schema';
import type { Store } from '../storage/store';

const NOT_INDEXED = { text: '', title: '', body: '' };

/** Every note's text in memory, ready to scan. Loaded at the first search, never at start-up. */
export function createSearchIndex(store: Store) {
  const texts = shallowRef(new Map<string, typeof NOT_INDEXED>());

  function add(heads: Head[]) {
    for (const { id, version } of heads) {
      const { text } = version;
      texts.value.set(id, { text, title: searchForm(titleOf(text)), body: searchForm(text) });
    }
  }

  const entryOf = (id: string) => texts.value.get(id) ?? NOT_INDEXED;

  function searchable({ id, tags }: Summary): Searchable {
    const { title, body } = entryOf(id);
    return { title, body, tags };
  }

  return {
    async load() {
      for await (const page of headPages(store)) add(page);
    },

    async refresh(ids: string[]) {
      add(await readHeads(store, ids));
      triggerRef(texts);
    },

    /** Nothing, if `typed` asks for nothing. */
    search(typed: string) {
      const query = parseQuery(typed);
      if (isEmptyQuery(query)) return undefined;
      return {
        among: (rows: Summary[]) => rankMatches(query, rows, searchable),
        ranges: (text: string) => matchRanges(query, text),
        first: (text: string) => firstMatch(query, text),
        snippet: (id: string) => snippetOf(query, entryOf(id).text),
      };
    },
  };
}

export type SearchIndex = ReturnType<typeof createSearchIndex>;
