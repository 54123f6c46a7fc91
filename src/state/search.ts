import { computed, ref, shallowRef, watch } from 'vue';
import type { Store } from '../storage/db/store';
import type { NoteList } from './note-list';
import { report } from './notices';
import type { SearchIndex } from './search-index';

/** What is typed in the search box, and the rows that it leaves. */
export function createSearch(store: Store, list: NoteList) {
  const typed = ref('');
  const index = shallowRef<SearchIndex>();
  let loading: Promise<void> | undefined;

  async function load() {
    const { createSearchIndex } = await import(/* webpackChunkName: "search" */ './search-index');
    const created = createSearchIndex(store, list.rows);
    await Promise.all([list.loadAll(), created.load()]);
    index.value = created;
  }

  function prepare(): Promise<void> {
    loading ??= load().catch((error) => {
      loading = undefined;
      report('Your notes could not be searched')(error);
    });
    return loading;
  }

  const current = computed(() => index.value?.search(typed.value));
  /** Something is typed, and the notes are still being read. */
  const waiting = computed(() => !index.value && typed.value.trim() !== '');
  const rows = computed(() => (waiting.value ? [] : (current.value?.rows() ?? list.listed.value)));
  const count = computed(() =>
    waiting.value || current.value ? rows.value.length : list.listedCount.value,
  );

  watch(typed, prepare);

  async function refresh(ids: string[]) {
    await loading;
    await index.value?.refresh(ids);
  }

  return { typed, current, waiting, rows, count, prepare, refresh };
}
