import { computed, shallowRef, watch } from 'vue';
import { byOrder } from '../notes/search/sort-keys';
import type { NoteOrder } from '../notes/search/sort-orders';
import type { Summary } from '../notes/summary';
import type { Store } from '../storage/db/store';
import {
  allSummaries,
  countArchived,
  firstSummaries,
  readSummaries,
} from '../storage/notes/summaries';
import { readTotals } from '../storage/notes/totals';
import { readCache, writeCache } from './local-cache';
import { report } from './notices';

/** More than a tall screen shows. The rest loads when someone scrolls or searches. */
const FIRST_ROWS = 40;
const ARCHIVE_CACHE = 'archive';

/** The live notes in order, without their bodies. The archived ones come last. */
export function createNoteList(store: Store, order: () => NoteOrder) {
  const rows = shallowRef<Summary[]>([]);
  const count = shallowRef(0);
  /** The last tab's figure until this one is idle, which spares its opening a read. */
  const archivedCount = shallowRef(Number(readCache(ARCHIVE_CACHE).count) || 0);
  const listed = computed(() => rows.value.filter(({ archived }) => !archived));
  const listedCount = computed(() => {
    const { length } = listed.value;
    const hasAll = length < rows.value.length || length === count.value;
    return hasAll ? length : Math.max(length, count.value - archivedCount.value);
  });
  let complete: Promise<void> | undefined;
  let reading: Promise<unknown> = Promise.resolve();

  /** One read at a time, so that an older one never lands on a newer. */
  function inTurn(read: () => Promise<void>): Promise<void> {
    const done = reading.then(read);
    reading = Promise.allSettled([done]);
    return done;
  }

  function setAll(summaries: Summary[]) {
    rows.value = summaries.sort(byOrder(order()));
    count.value = summaries.length;
    archivedCount.value = summaries.filter(({ archived }) => archived).length;
  }

  async function readAll() {
    const [summaries, totals] = await Promise.all([allSummaries(store), readTotals(store)]);
    if (summaries.length === totals.count) return setAll(summaries);
    const { repairSummaries } = await import(
      /* webpackChunkName: "repair" */ '../storage/notes/repair'
    );
    await repairSummaries(store);
    setAll(await allSummaries(store));
  }

  async function readFirst() {
    const [first, totals, archived] = await Promise.all([
      firstSummaries(store, order(), FIRST_ROWS),
      readTotals(store),
      count.value > 0 ? countArchived(store) : archivedCount.value,
    ]);
    if (first.length !== Math.min(totals.count, FIRST_ROWS)) return readAll();
    rows.value = first;
    count.value = totals.count;
    archivedCount.value = archived;
  }

  async function readChanged(ids: string[]) {
    const changed = new Set(ids);
    const fresh = await readSummaries(store, ids);
    setAll([...rows.value.filter(({ id }) => !changed.has(id)), ...fresh]);
  }

  function refresh(ids: string[] = []): Promise<void> {
    const isComplete = complete !== undefined;
    return inTurn(() => (isComplete ? readChanged(ids) : readFirst()));
  }

  function loadAll(): Promise<void> {
    complete ??= inTurn(readAll).catch((error) => {
      complete = undefined;
      throw error;
    });
    return complete;
  }

  const recountArchived = () =>
    inTurn(async () => void (archivedCount.value = await countArchived(store)));

  watch(archivedCount, (count) => writeCache(ARCHIVE_CACHE, { count }));
  watch(order, () => refresh().catch(report('The list could not be sorted')));

  return { rows, count, listed, listedCount, archivedCount, refresh, loadAll, recountArchived };
}

export type NoteList = ReturnType<typeof createNoteList>;
