const { isProxy, isUint8Array } = require('node:util').types;

const builtInClone = globalThis.structuredClone;

/**
 * `structuredClone` for plain data, which shares strings where Node's own copies them twice.
 * Anything else goes to Node's, so that a function or a Vue proxy is refused as in a browser.
 */
function clone(value) {
  const type = typeof value;
  if (type === 'function' || type === 'symbol') return builtInClone(value);
  if (type !== 'object' || value === null) return value;
  if (isProxy(value)) return builtInClone(value);
  if (Array.isArray(value)) return value.map(clone);
  const prototype = Object.getPrototypeOf(value);
  // Not compared with `Object.prototype`, as jest's sandbox has its own.
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    return isUint8Array(value) ? new Uint8Array(value) : builtInClone(value);
  }
  const copy = { ...value };
  for (const key in copy) {
    const member = copy[key];
    if (typeof member !== 'string' && typeof member !== 'number') copy[key] = clone(member);
  }
  return copy;
}

module.exports = { clone };
