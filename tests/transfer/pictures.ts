// Pictures, and the exports of other apps that hold them.
import { createHash } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';

function chunk(type: string, data: Buffer) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG of one shade of grey. `padding` makes it as large as wanted. */
export function png(shade: number, padding?: Buffer, [width, height] = [48, 32]) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = Buffer.alloc(49, shade).fill(0, 0, 1);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    // Not compressed, so that every zlib gives the same bytes.
    chunk('IDAT', deflateSync(Buffer.concat(Array(32).fill(row)), { level: 0 })),
    ...(padding ? [chunk('paDd', padding)] : []),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const hex = (algorithm: string, bytes: Uint8Array) =>
  createHash(algorithm).update(bytes).digest('hex');

export const pathOf = (bytes: Uint8Array, type = 'png') =>
  `pictures/${hex('sha256', bytes).slice(0, 32)}.${type}`;

export const dataUrl = (bytes: Buffer) => `data:image/png;base64,${bytes.toString('base64')}`;

export const media = (bytes: Uint8Array, type = 'image/png') =>
  `<en-media type="${type}" hash="${hex('md5', bytes)}"/>`;

export const resource = (bytes: Buffer, name: string, type = 'image/png') =>
  `<resource><data encoding="base64">\n${bytes.toString('base64').replace(/.{76}/g, '$&\n')}\n</data>
  <mime>${type}</mime><resource-attributes><file-name>${name}</file-name></resource-attributes></resource>`;

export const enexNote = (title: string, content: string, resources = '') =>
  `<note><title>${title}</title><content><![CDATA[<en-note>${content}</en-note>]]></content>
  <created>20200101T000000Z</created>${resources}</note>`;

export const enex = (...notes: string[]) => `<en-export>${notes.join('\n')}</en-export>`;
