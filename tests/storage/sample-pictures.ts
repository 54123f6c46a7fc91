import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { zlibSync } from 'fflate';

export const samplePath = (name: string) => path.join(__dirname, '../fixtures/pictures', name);

export const sample = (name: string) => new Uint8Array(readFileSync(samplePath(name)));

/** Worked out apart from the product's own code. */
export const fileOf = (bytes: Uint8Array, type = 'png') =>
  `${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}.${type}`;

function chunk(name: string, data: Uint8Array) {
  const body = Buffer.concat([Buffer.from(name), data]);
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeInt32BE(~crc, whole.length - 4);
  return whole;
}

/** A PNG of one colour, which `number` picks. */
export function png(number: number, width = 8, height = 6) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1, 3, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return new Uint8Array(
    Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      chunk('IHDR', header),
      chunk('PLTE', Uint8Array.of(number * 37, 120 + (number >> 8), 180)),
      chunk('IDAT', zlibSync(new Uint8Array((Math.ceil(width / 8) + 1) * height))),
      chunk('IEND', new Uint8Array()),
    ]),
  );
}
