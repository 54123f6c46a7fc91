// A tar has no directory, and a gzip no way in but its start. So unlike a zip it is read through
// once, and the files that an import may want are copied into one scratch file.
import { createTarDecoder } from 'modern-tar';
import type { Bytes } from '../../../base/digest';
import type { Findings } from '../import/findings';
import { LimitError } from '../import/limits';
import { ScratchError, type ScratchFile } from './scratch-file';
import { CHUNK_BYTES, extensionOf, nameOf, rangeReader, type SourceFile } from './source-file';

export const TAR_BLOCK = 512;
const MAGIC_AT = 257;
/** Gzip expands up to a thousandfold, and each piece comes out whole. */
const PIECE_BYTES = 32 * 1024;

const NAMES_UNREAD = 'Some names in it are not UTF-8, and now read “�”.';

export const isGzip = (head: Uint8Array) => head[0] === 0x1f && head[1] === 0x8b;

export function isTar(head: Uint8Array, path: string): boolean {
  const magic = String.fromCharCode(...head.subarray(MAGIC_AT, MAGIC_AT + 8));
  // The oldest tars, and empty ones, have no such mark.
  const isNamedSo = /\.(tar|jex|tgz|tar\.gz)$/i.test(path) && head.includes(0);
  return magic.startsWith('ustar\0') || magic === 'ustar  \0' || isNamedSo;
}

export const damagedArchive = (cause?: unknown) =>
  new Error(
    'The archive is damaged or incomplete. Download it again, or unpack it and import the folder.',
    { cause },
  );

function streamOf(chunks: AsyncIterable<Bytes>): ReadableStream<Bytes> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

/** Chromium iterates over a stream by itself only from version 124. */
async function* itemsOf<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // It rejects only with the failure that reading has just met.
    await Promise.allSettled([reader.cancel()]);
  }
}

async function* inPieces(chunks: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      yield chunk.subarray(at, at + PIECE_BYTES);
    }
  }
}

const gunzip = (chunks: AsyncIterable<Bytes>) =>
  itemsOf(streamOf(inPieces(chunks)).pipeThrough<Bytes>(new DecompressionStream('gzip')));

async function headOf(chunks: AsyncIterable<Bytes>): Promise<Uint8Array> {
  const head: number[] = [];
  for await (const chunk of chunks) {
    if (head.push(...chunk.subarray(0, TAR_BLOCK)) >= TAR_BLOCK) break;
  }
  return Uint8Array.from(head);
}

interface Entry {
  path: string;
  /** A lone gzipped file does not state it. */
  size?: number;
  modified?: number;
  /** Absent from a link, which only names another file. */
  body?: AsyncIterable<Uint8Array>;
}

async function* entriesOf(archive: SourceFile): AsyncGenerator<Entry> {
  const isPacked = isGzip(await headOf(archive.chunks()));
  const chunks = () => (isPacked ? gunzip(archive.chunks()) : archive.chunks());
  if (!isTar(await headOf(chunks()), archive.path)) {
    const name = nameOf(archive.path);
    const path = extensionOf(name) === 'gz' ? name.slice(0, -3) : name;
    return yield { path, modified: archive.modified, body: chunks() };
  }
  const entries = streamOf(chunks()).pipeThrough(createTarDecoder({ strict: true }));
  for await (const { header, body } of itemsOf(entries)) {
    const path = header.name.replace(/^(\.?\/)+/, '').normalize();
    // Tools with no date to give write 1970.
    const modified = header.mtime?.getTime() || undefined;
    if (header.type === 'file') yield { path, size: header.size, modified, body: itemsOf(body) };
    else if (header.type !== 'directory') yield { path, size: 0 };
    // The next entry waits until this one is read or dropped.
    if (!body.locked) await body.cancel();
  }
}

export interface Unpacking {
  scratch: ScratchFile;
  findings: Findings;
  /** False for a file that will only be named. */
  mayBeRead(file: SourceFile): boolean;
}

/** Gives nothing of a damaged archive: gzip's checksum, at its end, does not say which file is bad. */
export async function filesOfTar(archive: SourceFile, job: Unpacking): Promise<SourceFile[]> {
  const { scratch, findings, mayBeRead } = job;
  const files: SourceFile[] = [];
  const links: string[] = [];
  let written = 0;

  function fileAt(start: number, { path, size = 0, modified }: Entry): SourceFile {
    return {
      path,
      label: `${archive.label}/${path}`,
      size,
      packedSize: size,
      modified,
      picked: false,
      doubt: path.includes('\ufffd') ? NAMES_UNREAD : undefined,
      async *chunks() {
        for (let at = 0; at < size; at += CHUNK_BYTES) {
          yield await read(start + at, start + Math.min(size, at + CHUNK_BYTES));
        }
      },
      slice: async () => unpacked.slice(start, start + size),
    };
  }

  async function copy(body: AsyncIterable<Uint8Array>): Promise<void> {
    for await (const chunk of body) {
      await findings.pause();
      written += chunk.length;
      // Pictures barely shrink, so what did shrink is text.
      findings.expect({ text: written - 2 * archive.size });
      // A part of a larger buffer would keep all of that in memory.
      await scratch.write(chunk.slice());
    }
  }

  try {
    for await (const entry of entriesOf(archive)) {
      await findings.pause();
      findings.expect({ files: files.length + links.length + 1 });
      const start = written;
      const file = fileAt(start, entry);
      if (!entry.body) links.push(file.label);
      else if (!mayBeRead(file)) files.push(file);
      else {
        await copy(entry.body);
        files.push(fileAt(start, { ...entry, size: written - start }));
      }
    }
  } catch (error) {
    throw error instanceof LimitError || error instanceof ScratchError
      ? error
      : damagedArchive(error);
  }
  const unpacked = await scratch.finish();
  const read = rangeReader(unpacked);
  for (const link of links) findings.skip(link, 'Only a link to another file.');
  return files;
}
