import { joinBytes, type Bytes } from '../../../base/digest';

/** A file that the user chose, or one inside a zip. Nothing is read until it is asked for. */
export interface SourceFile {
  /** Within its folder or its innermost zip. It goes into the note's id. */
  path: string;
  /** Takes its place in the id, where release 1 read a zip's names in another code page. */
  identityPath?: string;
  /** Says how its name was read, if that is a guess. */
  doubt?: string;
  /** The path with the zips around it, as the user is shown it. */
  label: string;
  size: number;
  /** What it takes up in its zip. */
  packedSize: number;
  modified?: number;
  /** Chosen by itself, rather than found in a folder or a zip. */
  picked: boolean;
  chunks(): AsyncIterable<Bytes>;
  /** The file's bytes with random access, where that takes no unpacking. */
  slice?(): Promise<Blob>;
}

export const CHUNK_BYTES = 256 * 1024;
const READ_AHEAD_BYTES = 64 * 1024;

export async function readRange(blob: Blob, start: number, end: number): Promise<Bytes> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

export type Read = (start: number, end: number) => Promise<Bytes>;

/** Each read of a Blob is a call to another process, so neighbouring small files share one. */
export function rangeReader(blob: Blob): Read {
  let held = { start: 0, bytes: new Uint8Array() };
  return async (start, end) => {
    if (start < held.start || end > held.start + held.bytes.length) {
      held = {
        start,
        bytes: await readRange(blob, start, Math.max(end, start + READ_AHEAD_BYTES)),
      };
    }
    return held.bytes.subarray(start - held.start, end - held.start);
  };
}

export function sourceFile(file: File, path = file.webkitRelativePath || file.name): SourceFile {
  return {
    path: path.normalize(),
    label: path.normalize(),
    // The first look at either blocks on the disk, which adds up to seconds over a large folder.
    get size() {
      return file.size;
    },
    get packedSize() {
      return file.size;
    },
    get modified() {
      return file.lastModified || undefined;
    },
    picked: !path.includes('/'),
    async *chunks() {
      for (let at = 0; at < file.size; at += CHUNK_BYTES) {
        yield await readRange(file, at, at + CHUNK_BYTES);
      }
    },
    slice: async () => file,
  };
}

/** The whole file, or enough of its start to hold `least` bytes. */
export async function readBytes(file: SourceFile, least = Infinity): Promise<Bytes> {
  const parts: Bytes[] = [];
  let size = 0;
  for await (const part of file.chunks()) {
    parts.push(part);
    size += part.length;
    // A zip checks a file only at its end.
    if (size >= least && size < file.size) break;
  }
  return joinBytes(parts);
}

/** Of a file that holds attachments too. They barely shrink in a zip, so what did shrink is text. */
export const leastTextIn = ({ size, packedSize }: SourceFile) => Math.max(0, size - 2 * packedSize);

/** With its closing slash, or empty. */
export const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);
export const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);

const EXTENSION = /(?<=[^/])\.([a-z][a-z\d]{0,11}|[37][a-z]+)$/i;
export const extensionOf = (path: string) => EXTENSION.exec(path)?.[1]?.toLowerCase() ?? '';
export const withoutExtension = (path: string) => path.replace(EXTENSION, '');
