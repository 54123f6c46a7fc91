import type { SyncArea } from '../../src/browser/sync-area';

type Items = Map<string, unknown>;

const json = (value) => JSON.stringify(value).replaceAll('<', '\\u003C');
/** Each write measures the whole area, nearly all of which has been measured before. */
const measured = new Map<string, { value: unknown; size: number }>();
const MOST_MEASURED = 2000;

function sizeOf(key, value) {
  const known = measured.get(key);
  if (typeof value === 'string' && known?.value === value) return known.size;
  if (measured.size > MOST_MEASURED) measured.clear();
  const size = Buffer.byteLength(key) + Buffer.byteLength(json(value));
  measured.set(key, { value, size });
  return size;
}

export const bytesIn = (items: Items) =>
  [...items].reduce((sum, [key, value]) => sum + sizeOf(key, value), 0);

/** One device's `chrome.storage.sync`, with Chromium's quotas and errors. */
export class FakeArea implements SyncArea {
  items: Items = new Map();
  /** Every `set` and `remove`, refused ones too. */
  calls: { at: number; kind: 'set' | 'remove'; keys: string[] }[] = [];
  /** Told the keys that a call really changed. */
  onLocalChange: (keys: string[]) => void = () => {};

  constructor(private now = () => Date.now()) {}

  async read() {
    const copy = (value) => (typeof value === 'object' ? structuredClone(value) : value);
    return Object.fromEntries([...this.items].map(([key, value]) => [key, copy(value)]));
  }

  async set(values) {
    const entries = Object.entries(JSON.parse(JSON.stringify(values)));
    this.count('set', Object.keys(values));
    const next = new Map([...this.items, ...entries]);
    if (entries.some(([key, value]) => sizeOf(key, value) > 8192)) {
      throw new Error('Resource::kQuotaBytesPerItem quota exceeded');
    }
    if (bytesIn(next) > 102_400) throw new Error('Resource::kQuotaBytes quota exceeded');
    if (next.size > 512) throw new Error('Resource::kMaxItems quota exceeded');
    const changed = entries.filter(
      ([key, value]) => !this.items.has(key) || json(this.items.get(key)) !== json(value),
    );
    this.items = next;
    if (changed.length > 0) this.onLocalChange(changed.map(([key]) => key));
  }

  async remove(keys) {
    this.count('remove', keys);
    const removed = keys.filter((key) => this.items.delete(key));
    if (removed.length > 0) this.onLocalChange(removed);
  }

  private count(kind, keys) {
    const at = this.now();
    this.calls.push({ at, kind, keys });
    if (at - (this.calls.at(-121)?.at ?? -Infinity) < 60_000) {
      throw new Error('This request exceeds the MAX_WRITE_OPERATIONS_PER_MINUTE quota.');
    }
    if (at - (this.calls.at(-1801)?.at ?? -Infinity) < 3_600_000) {
      throw new Error('This request exceeds the MAX_WRITE_OPERATIONS_PER_HOUR quota.');
    }
  }
}
