import type { Store } from './store';

/** One named value in the `state` store, which is local to this device. */
export interface StoredValue<Value> {
  key: string;
  read(store: Store): Promise<Value>;
  /** Changes it in one transaction, and announces the change. */
  update(store: Store, change: (value: Value) => Value): Promise<Value>;
}

export function storedValue<Value>(key: string, initial: Value): StoredValue<Value> {
  return {
    key,
    read: async ({ db }) => ((await db.get('state', key)) as Value | undefined) ?? initial,
    async update({ db, announce }, change) {
      const transaction = db.transaction('state', 'readwrite');
      const write = async () => {
        const value = change(((await transaction.store.get(key)) as Value | undefined) ?? initial);
        await transaction.store.put(value, key);
        return value;
      };
      const [value] = await Promise.all([write(), transaction.done]);
      announce({ stateKey: key });
      return value;
    },
  };
}
