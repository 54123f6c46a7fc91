// What a browser would supply. It all runs on one thread, so a seed always gives the same run.
const { hash, webcrypto } = require('node:crypto');
const path = require('node:path');
const fakeIndexedDb = require('fake-indexeddb');
const { clone } = require('./clone');
const streams = require('./streams');
const tasks = require('./tasks');

const scheduling = require(path.join(require.resolve('fake-indexeddb'), '../lib/scheduling.js'));

const databaseClasses = Object.fromEntries(
  Object.entries(fakeIndexedDb).filter(([name]) => name.startsWith('IDB')),
);

const supplied = {
  ...databaseClasses,
  ...streams,
  tasks,
  structuredClone: clone,
  crypto: {
    subtle: {
      digest: async (_name, bytes) => new Uint8Array(hash('sha256', bytes, 'buffer')).buffer,
    },
    getRandomValues: (bytes) => webcrypto.getRandomValues(bytes),
  },
};

/** Returns the function that undoes what it changed outside `sandbox`. */
function supplyPlatform(sandbox) {
  const { queueTask } = scheduling;
  const { structuredClone } = globalThis;
  for (const [name, value] of Object.entries(supplied)) {
    Object.defineProperty(sandbox, name, { value, configurable: true, writable: true });
  }
  // fake-indexeddb is loaded outside jest's sandbox, and has no setting for either.
  scheduling.queueTask = tasks.add;
  globalThis.structuredClone = clone;
  return () => {
    scheduling.queueTask = queueTask;
    globalThis.structuredClone = structuredClone;
  };
}

module.exports = { supplyPlatform, suppliedNames: Object.keys(supplied) };
