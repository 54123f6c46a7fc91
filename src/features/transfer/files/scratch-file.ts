// A Blob made from bytes stays in the browser process's memory, up to gigabytes. A file in the
// origin's private file system is read from disk, and is a Blob like any other.
import { joinBytes, type Bytes } from '../../../base/digest';
import { causeOf } from '../../../base/errors';

const FOLDER = 'scratch';
const MOST_IN_MEMORY = 16 * 1024 * 1024;
/** Each write is a call to another process, so small parts share one. */
const WRITE_BYTES = 1024 * 1024;
/** A download goes on after its tab has closed, and so after the file's lock has gone. */
const GRACE_MS = 10 * 60_000;

const lockOf = (name: string) => `flyleaf-scratch:${name}`;

/** Removes the files that closed tabs left behind. */
export async function sweepScratchFiles(): Promise<void> {
  const root = await navigator.storage.getDirectory();
  const folder = await root.getDirectoryHandle(FOLDER, { create: true });
  for await (const [name, handle] of folder.entries()) {
    await navigator.locks.request(lockOf(name), { ifAvailable: true }, async (abandoned) => {
      // Chromium's own `.crswap` twin of a file is in use for as long as that file is.
      const { held = [] } = await navigator.locks.query();
      if (!abandoned || !(handle instanceof FileSystemFileHandle)) return;
      if (held.some((lock) => `${lock.name}.crswap` === lockOf(name))) return;
      const { lastModified } = await handle.getFile();
      if (Math.abs(Date.now() - lastModified) > GRACE_MS) await folder.removeEntry(name);
    });
  }
}

async function openOnDisk() {
  const root = await navigator.storage.getDirectory();
  const folder = await root.getDirectoryHandle(FOLDER, { create: true });
  const name = crypto.randomUUID();
  const unlock = await new Promise<() => void>((resolve, reject) => {
    navigator.locks.request(lockOf(name), () => new Promise<void>(resolve)).catch(reject);
  });
  const handle = await folder.getFileHandle(name, { create: true });
  const stream = await handle.createWritable();
  return {
    write: (bytes: Bytes) => stream.write(bytes),
    finish: () => stream.close().then(() => handle.getFile()),
    async remove() {
      // It rejects only if the stream has failed, which its writer has heard of.
      await Promise.allSettled([stream.abort()]);
      await folder.removeEntry(name).finally(unlock);
    },
  };
}

/** The disk would not take a scratch file. */
export class ScratchError extends Error {
  override name = 'ScratchError';

  constructor(cause: unknown) {
    const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
    super(isFull ? 'The disk is full.' : `A temporary file failed: ${causeOf(cause)}`, { cause });
  }
}

const refuse = (cause: unknown) => Promise.reject(new ScratchError(cause));

/** A file that is written from front to back: in memory while it is small, and then on disk. */
export class ScratchFile {
  private parts: Bytes[] = [];
  private waiting = 0;
  private disk?: Awaited<ReturnType<typeof openOnDisk>>;

  constructor(private readonly mostInMemory = MOST_IN_MEMORY) {}

  async write(bytes: Bytes): Promise<void> {
    this.parts.push(bytes);
    this.waiting += bytes.length;
    if (this.waiting > (this.disk ? WRITE_BYTES : this.mostInMemory))
      await this.flush().catch(refuse);
  }

  private async flush(): Promise<void> {
    this.disk ??= await openOnDisk();
    const parts = this.parts.splice(0);
    this.waiting = 0;
    // A large part is what fills the buffer, and is not worth copying.
    const last = parts.pop();
    if (parts.length > 0) await this.disk.write(joinBytes(parts));
    if (last) await this.disk.write(last);
  }

  /** Can be read until `remove`. */
  async finish(type = ''): Promise<Blob> {
    if (!this.disk) return new Blob(this.parts.splice(0), { type });
    await this.flush().catch(refuse);
    const file = await this.disk.finish().catch(refuse);
    return file.slice(0, file.size, type);
  }

  /** Never rejects: a file that cannot be removed now is swept later. */
  async remove(): Promise<void> {
    const { disk } = this;
    [this.disk, this.parts] = [undefined, []];
    await disk?.remove().catch(console.error);
  }
}
