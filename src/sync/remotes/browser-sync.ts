import type { SyncArea } from '../../browser/sync-area';
import { fromBase64 } from '../../base/digest';
import { hashRecord, type NoteRecord } from '../../notes/crdt/record';
import { minus, total } from '../cost';
import type { Cost, Entry, Listing, Reading, Remote } from '../remote';
import {
  chunksOf,
  groupName,
  itemCost,
  newerNoteOf,
  parseChunkKey,
  RECORD_BUDGET,
  recordCost,
  recordName,
  SETTING_PREFIX,
  SETTINGS_BUDGET,
  type ChunkKey,
} from './area-format';

/** A removal can overtake its replacement on the way to the server. */
const REMOVAL_DELAY_MS = 5 * 60_000;

/** The chunks that the area holds of one record. */
interface Group extends Omit<ChunkKey, 'index'> {
  chunks: { index: number; key: string; value: unknown }[];
  /** Present if the chunks are all there and right. */
  record?: NoteRecord;
}

/** The browser's synced storage as a remote. Other calls go by what the last `list` saw. */
export function browserSync(
  area: SyncArea,
  extras: Pick<Remote, 'pacer' | 'syncSettings'> = {},
): Remote {
  let items: Record<string, unknown> = {};
  let groups = new Map<string, Group>();

  async function list(): Promise<Listing> {
    const current = await area.read();
    const { found, ...rest } = sortOut(current);
    const entries = [...found].map(async ([name, group]): Promise<Entry> => {
      const { count, chunks } = group;
      if (chunks.length === count) {
        const unchanged = chunks.every(({ key, value }) => items[key] === value);
        group.record = (unchanged && groups.get(name)?.record) || (await assemble(group));
      }
      const size = group.record?.bytes.length;
      if (size) return { name, size, cost: recordCost(size) };
      const cost = total(chunks.map(({ key, value }) => itemCost(key, value)));
      return { name, cost, damaged: true };
    });
    const listing = { entries: await Promise.all(entries), ...rest };
    items = current;
    groups = found;
    return listing;
  }

  return {
    id: 'browser',
    label: 'Browser sync',
    budget: { limit: RECORD_BUDGET, costOf: recordCost },
    removalDelayMs: REMOVAL_DELAY_MS,
    nameOf: recordName,
    list,
    async read(name): Promise<Reading> {
      const group = groups.get(name);
      return group ? (group.record ?? 'damaged') : 'gone';
    },
    write(records, _signal, others) {
      const missing = records.flatMap(chunksOf).filter(([key, value]) => items[key] !== value);
      return area.set({ ...Object.fromEntries(missing), ...others });
    },
    remove(names, _signal, otherKeys = []) {
      const chunks = names.flatMap((name) => groups.get(name)?.chunks ?? []);
      return area.remove([...chunks.map(({ key }) => key), ...otherKeys]);
    },
    ...extras,
  };
}

function sortOut(items: Record<string, unknown>) {
  const found = new Map<string, Group>();
  const newerNotes: string[] = [];
  const others: [string, unknown][] = [];
  const settings: Cost[] = [];
  for (const [key, value] of Object.entries(items)) {
    const chunk = parseChunkKey(key);
    if (chunk) {
      const name = groupName(chunk);
      const group: Group = found.get(name) ?? { ...chunk, chunks: [] };
      group.chunks.push({ index: chunk.index, key, value });
      found.set(name, group);
    } else if (key.startsWith(SETTING_PREFIX)) {
      settings.push(itemCost(key, value));
    } else {
      others.push([key, value]);
      const newer = newerNoteOf(key);
      if (newer) newerNotes.push(newer);
    }
  }
  // Settings past their own allowance would otherwise make a planned write fail for ever.
  const { bytes, items: count } = minus(total(settings), SETTINGS_BUDGET);
  const excess = { bytes: Math.max(0, bytes), items: Math.max(0, count) };
  const foreign = total([...others.map(([key, value]) => itemCost(key, value)), excess]);
  return { found, newerNotes, foreign, others: Object.fromEntries(others) };
}

async function assemble({ id, hash, chunks }: Group): Promise<NoteRecord | undefined> {
  const values = chunks.toSorted((a, b) => a.index - b.index).map(({ value }) => value);
  const bytes = values.every((value) => typeof value === 'string') && fromBase64(values.join(''));
  if (!bytes || hash !== (await hashRecord(id, bytes))) return undefined;
  const record = { id, hash, bytes };
  // Sliced any other way, it would not cost what every device reckons it does.
  const expected = chunksOf(record);
  const exact = values.every((value, index) => value === expected[index]?.[1]);
  return exact ? record : undefined;
}
