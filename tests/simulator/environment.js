// The jest environment of every test that uses a `World`: what a browser would supply.
const { createHash } = require('node:crypto');
const { runInContext } = require('node:vm');
const { deflateRawSync, inflateRawSync } = require('node:zlib');
const fakeIndexedDb = require('fake-indexeddb');
const { TestEnvironment } = require('jest-environment-node');

// Node hashes and compresses on other threads, which finish in no fixed order. Doing the same work
// on this one makes a seed always give the same run.
function wholeStream(convert) {
  return function () {
    const parts = [];
    return new TransformStream({
      transform: (part) => void parts.push(part),
      flush: (controller) => controller.enqueue(convert(Buffer.concat(parts))),
    });
  };
}

const digest = async (_name, bytes) =>
  Uint8Array.from(createHash('sha256').update(bytes).digest()).buffer;

const BUILT_INS =
  'Array ArrayBuffer JSON Map Math Number Object Promise Proxy Reflect Set String Symbol Uint8Array';

module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    const classes = Object.entries(fakeIndexedDb).filter(([name]) => name.startsWith('IDB'));
    const compressor = { level: 6 };
    const supplied = {
      ...Object.fromEntries(classes),
      compressor,
      CompressionStream: wholeStream((bytes) => deflateRawSync(bytes, compressor)),
      DecompressionStream: wholeStream((bytes) => inflateRawSync(bytes)),
      crypto: { subtle: { digest }, getRandomValues: (bytes) => crypto.getRandomValues(bytes) },
    };
    for (const [name, value] of Object.entries(supplied)) {
      Object.defineProperty(this.global, name, { value, configurable: true });
    }
    // In jest's sandbox a global is far slower to reach than a variable.
    const names = [...BUILT_INS.split(' '), ...classes.map(([name]) => name)];
    runInContext(`const { ${names} } = globalThis;`, this.context);
  }
};
