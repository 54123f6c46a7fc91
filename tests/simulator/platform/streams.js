// As much of the stream classes as sealing and opening a record takes. Node's own cost more to set
// up than a record takes to compress, and compress on other threads, which finish in no fixed order.
const web = require('node:stream/web');
const { deflateRawSync, inflateRawSync } = require('node:zlib');

/** The level of the device at work. */
const compressor = { level: 6 };

class CompressionStream {
  convert = (bytes) => deflateRawSync(bytes, compressor);
}

class DecompressionStream {
  convert = (bytes) => inflateRawSync(bytes);
}

class ReadableStream {
  static [Symbol.hasInstance] = (value) => value instanceof web.ReadableStream;

  constructor(source, strategy) {
    // Outside jest, Node's `Response` makes its body with this global too, and needs the real thing.
    if (source.start || source.type) return new web.ReadableStream(source, strategy);
    this.source = source;
  }

  async readAll() {
    const parts = [];
    let closed = false;
    const controller = { enqueue: (part) => parts.push(part), close: () => (closed = true) };
    while (!closed) await this.source.pull(controller);
    return Buffer.concat(parts);
  }

  pipeThrough({ convert }) {
    let done = false;
    const read = async () => {
      if (done) return { done };
      done = true;
      return { done: false, value: convert(await this.readAll()) };
    };
    return { getReader: () => ({ read, cancel: async () => void (done = true) }) };
  }
}

module.exports = { compressor, CompressionStream, DecompressionStream, ReadableStream };
