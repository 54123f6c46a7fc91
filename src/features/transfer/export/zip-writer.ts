// fflate writes no Zip64, and so silently spoils a zip past 4 GB or 65,535 files.
import { ZipPassThrough } from 'fflate';
import { joinBytes, type Bytes } from '../../../base/digest';
import { CHUNK_BYTES } from '../files/source-file';
import type { Pause } from '../import/findings';

const MOST_16 = 0xffff;
const MOST_32 = 0xffffffff;
const UTF8_NAMES = 0x800;
/** From DOS, `unzip` would garble names beyond ASCII. */
const FROM_UNIX = 3 << 8;
const PLAIN_FILE = 0o100644 * 0x10000;
const VERSION = { plain: 20, zip64: 45 };
const METHOD = { stored: 0, deflated: 8 };

type Field = [bytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Bytes {
  const bytes = new Uint8Array(fields.reduce((sum, [size]) => sum + size, 0));
  let at = 0;
  for (const [size, value] of fields) {
    for (let byte = 0; byte < size; byte++) bytes[at++] = Math.floor(value / 256 ** byte) % 256;
  }
  return bytes;
}

/** A zip's dates run from 1980 to 2099 in local time. */
function dosStamp(time: number): number {
  const date = new Date(Math.min(Math.max(time, Date.UTC(1980, 0, 2)), Date.UTC(2099, 11, 30)));
  const day = ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  const clock = (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
  return day * 0x10000 + clock;
}

/** The browser's deflate. fflate's allocates 300 KB for every file, which is most of an export's time. */
async function deflate(bytes: Bytes, pause: Pause): Promise<Bytes> {
  let at = 0;
  const chunks = new ReadableStream({
    async pull(controller) {
      await pause();
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, (at += CHUNK_BYTES)));
    },
  });
  const parts: Bytes[] = [];
  const reader = chunks.pipeThrough(new CompressionStream('deflate-raw')).getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read())
    parts.push(part.value);
  return joinBytes(parts);
}

async function checksumOf(bytes: Bytes, pause: Pause): Promise<number> {
  // fflate offers its CRC-32 only as part of this class.
  const tally = new ZipPassThrough('');
  tally.ondata = () => {};
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    await pause();
    tally.push(bytes.subarray(at, at + CHUNK_BYTES));
  }
  tally.push(new Uint8Array(), true);
  return tally.crc >>> 0;
}

/** Passes each file on as it is added, and holds only the directory. No one file may reach 4 GB. */
export class ZipWriter {
  private readonly directory: Bytes[] = [];
  private written = 0;

  constructor(
    private readonly output: (bytes: Bytes) => Promise<void>,
    private readonly pause: Pause,
  ) {}

  async addText(path: string, text: string, modified: number): Promise<void> {
    const bytes = new TextEncoder().encode(text);
    await this.add(path, bytes, modified, await deflate(bytes, this.pause));
  }

  /** For what is compressed already. */
  addAsIs(path: string, bytes: Bytes, modified: number): Promise<void> {
    return this.add(path, bytes, modified);
  }

  private async add(path: string, bytes: Bytes, modified: number, packed?: Bytes): Promise<void> {
    const name = new TextEncoder().encode(path);
    const at = this.written;
    const isFar = at >= MOST_32;
    const version = isFar ? VERSION.zip64 : VERSION.plain;
    const about: Field[] = [
      [2, version],
      [2, UTF8_NAMES],
      [2, packed ? METHOD.deflated : METHOD.stored],
      [4, dosStamp(modified)],
      [4, await checksumOf(bytes, this.pause)],
      [4, (packed ?? bytes).length],
      [4, bytes.length],
      [2, name.length],
    ];
    await this.write(joinBytes([record([4, 0x04034b50], ...about, [2, 0]), name]));
    await this.write(packed ?? bytes);

    const extra = isFar ? record([2, 1], [2, 8], [8, at]) : record();
    const entry = record(
      [4, 0x02014b50],
      [2, FROM_UNIX | version],
      ...about,
      [2, extra.length],
      [2, 0], // No comment
      [4, 0], // The first disk, and no internal attributes
      [4, PLAIN_FILE],
      [4, Math.min(at, MOST_32)],
    );
    this.directory.push(joinBytes([entry, name, extra]));
  }

  async end(): Promise<void> {
    const [start, count] = [this.written, this.directory.length];
    await this.write(joinBytes(this.directory));
    const [end, size] = [this.written, this.written - start];
    // Only where it is needed, as some old programs read no Zip64.
    if (count >= MOST_16 || end >= MOST_32) {
      const versions: Field[] = [
        [2, FROM_UNIX | VERSION.zip64],
        [2, VERSION.zip64],
      ];
      const totals = [count, count, size, start].map((value): Field => [8, value]);
      await this.write(record([4, 0x06064b50], [8, 44], ...versions, [8, 0], ...totals));
      await this.write(record([4, 0x07064b50], [4, 0], [8, end], [4, 1]));
    }
    const files: Field = [2, Math.min(count, MOST_16)];
    const place = [size, start].map((value): Field => [4, Math.min(value, MOST_32)]);
    await this.write(record([4, 0x06054b50], [4, 0], files, files, ...place, [2, 0]));
  }

  private write(bytes: Bytes): Promise<void> {
    this.written += bytes.length;
    return this.output(bytes);
  }
}
