import { unwrap } from 'idb';

export function dropAllDatabases() {
  globalThis.indexedDB = new IDBFactory();
}

/** fake-indexeddb's own object store, to look into at once and with no transaction. */
export const rawStore = (database: string, name: string) =>
  globalThis.indexedDB._databases.get(database).rawObjectStores.get(name);

/** Reads of one key or of a whole store, as calls on fake-indexeddb's own object store. */
const READS_OF_ONE = { get: 'getValue', getKey: 'getKey' };
const READS_OF_ALL = { getAll: 'getAllValues', getAllKeys: 'getAllKeys', count: 'count' };

/**
 * Most transactions are a lone read, whose requests, events and proxies cost far more than the
 * read itself. Unless it has a write to wait for, this answers it directly, a task later.
 */
export function withQuickReads(db) {
  const connection = unwrap(db);
  const raw = connection._rawDatabase;
  const mustWait = (name) =>
    raw.transactions.some(
      ({ mode, _state, _scope }) =>
        mode !== 'readonly' && _state !== 'finished' && _scope.has(name),
    );
  const quick = (method, rawMethod, fits) => (name, query?, count?) => {
    const store = raw.rawObjectStores.get(name);
    if (
      !store ||
      !fits(query) ||
      count !== undefined ||
      connection._closePending ||
      mustWait(name)
    ) {
      return db[method](name, query, count);
    }
    const result = store[rawMethod](query);
    return new Promise((resolve) => globalThis.tasks.add(() => resolve(result)));
  };

  const methods = {};
  for (const [method, rawMethod] of Object.entries(READS_OF_ONE)) {
    methods[method] = quick(method, rawMethod, (query) => typeof query === 'string');
  }
  for (const [method, rawMethod] of Object.entries(READS_OF_ALL)) {
    methods[method] = quick(method, rawMethod, (query) => query === undefined);
  }
  return overriding(db, methods);
}

/** The connection with some methods replaced. The rest are bound, as `idb` knows only its own. */
export function overriding(db, methods) {
  return new Proxy(methods, {
    get(_methods, name) {
      const member = methods[name];
      if (member) return member;
      const value = db[name];
      return typeof value === 'function' ? (methods[name] = value.bind(db)) : value;
    },
  });
}
