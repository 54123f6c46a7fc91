import { computed, shallowRef, triggerRef, type Ref } from 'vue';
import { readArchiveFilter } from '../notes/search/archive-filter';
import { firstMatch, isEmptyQuery, matchRanges, parseQuery } from '../notes/search/search';
import { createFinder, snippetOf } from '../notes/search/search';
import { searchableText } from '../notes/search/searchable';
import type { Summary } from '../notes/summary';
import { titleOf } from '../notes/syntax/title';
import { headPages, readHeads } from '../storage/notes/heads';
import type { Head } from '../storage/db/schema';
import type { Store } from '../storage/db/store';

const NOT_INDEXED = { text: '', ...searchableText('', '') };

/** Every note's text in memory, ready to scan. Loaded at the first search, never at start-up. */
export function createSearchIndex(store: Store, rows: Ref<Summary[]>) {
  const texts = shallowRef(new Map<string, typeof NOT_INDEXED>());

  function add(heads: Head[]) {
    for (const { id, version } of heads) {
      const { text } = version;
      texts.value.set(id, { text, ...searchableText(titleOf(text), text) });
    }
  }

  const entryOf = (id: string) => texts.value.get(id) ?? NOT_INDEXED;

  const find = computed(() =>
    createFinder(
      rows.value.map((row) => {
        const { title, body, unmarked } = entryOf(row.id);
        return { title, body, unmarked, tags: row.tags, row };
      }),
    ),
  );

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
      const { archived, rest } = readArchiveFilter(typed);
      const query = parseQuery(rest);
      if (isEmptyQuery(query) && archived === undefined) return undefined;
      const isWanted = (row: Summary) => archived === undefined || archived === !!row.archived;
      return {
        rows: () =>
          find
            .value(query)
            .map(({ row }) => row)
            .filter(isWanted),
        ranges: (text: string) => matchRanges(query, text),
        first: (text: string) => firstMatch(query, text),
        snippet: (id: string) => snippetOf(query, entryOf(id).text),
      };
    },
  };
}

export type SearchIndex = ReturnType<typeof createSearchIndex>;
