import { createHash } from 'node:crypto';

export const fileOf = (bytes, type) =>
  `${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}.${type}`;

/** Stores a picture and says so, as sync does when one comes in. */
export const storePicture = (page, bytes, picture) =>
  page.evaluate(
    async ([bytes, picture]) => {
      const opening = indexedDB.open('flyleaf');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const all = opening.result.transaction(['pictures', 'picture-bytes'], 'readwrite');
      const now = Date.now();
      all.objectStore('pictures').put({ ...picture, size: bytes.length, storedAt: now });
      all.objectStore('picture-bytes').put(new Uint8Array(bytes), picture.file);
      await new Promise((resolve) => (all.oncomplete = resolve));
      opening.result.close();
      new BroadcastChannel('flyleaf').postMessage({ pictures: [picture.file] });
    },
    [[...bytes], picture],
  );

/** A drawing 80 pixels wide and over `size` bytes long, with its link. */
export function drawingOf(size: number) {
  const bytes = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40"/>${' '.repeat(size)}</svg>`,
  );
  const picture = { file: fileOf(bytes, 'svg'), width: 80, height: 40, names: [] };
  return { bytes, picture, link: `![Plan](pictures/${picture.file})` };
}
