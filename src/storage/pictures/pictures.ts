// A picture's bytes are in a store of their own, so that asking about it reads none of them.
import type { Bytes } from '../../base/digest';
import { fileNameOf, hasPictureExtension, nameKey } from '../../notes/pictures/file-name';
import { called, inspectPicture, PictureError } from '../../notes/pictures/inspect';
import type { StoredPicture } from '../db/schema';
import type { Store } from '../db/store';
import { writeWhole } from '../db/transactions';
import { markUsed } from './unused';

export type { StoredPicture };

type Checked = Pick<StoredPicture, 'file' | 'size' | 'width' | 'height'>;

async function check(bytes: Bytes, name?: string): Promise<Checked> {
  const { type, width, height } = inspectPicture(bytes, name);
  return { file: await fileNameOf(bytes, type), size: bytes.length, width, height };
}

/** A view would be stored with the whole buffer behind it. */
const alone = (bytes: Bytes): Bytes =>
  bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);

/** Chromium keeps a large value in a file, and names a failure to write that file differently. */
const isDiskFull = (error: unknown) =>
  error instanceof DOMException &&
  (error.name === 'QuotaExceededError' || /no.space|write blobs/i.test(error.message));

async function put(store: Store, checked: Checked, bytes: Bytes, name?: string) {
  const { file } = checked;
  const key = name && hasPictureExtension(name) ? nameKey(name) : undefined;
  try {
    // Ends before the bytes are written, so that no fold waits for them to get at `state`.
    await writeWhole(store, ['state'], (all) => markUsed(all.objectStore('state'), [file]));
    const picture = await writeWhole(store, ['pictures', 'picture-bytes'], async (all) => {
      const pictures = all.objectStore('pictures');
      const before = await pictures.get(file);
      const names = before?.names ?? [];
      // A name stays with the first picture that had it, or an embed would come to show another.
      if (key && (await pictures.index('names').count(key)) === 0) names.push(key);
      const picture = { ...checked, names, storedAt: before?.storedAt ?? store.now() };
      await pictures.put(picture);
      if (!before) await all.objectStore('picture-bytes').put(alone(bytes), file);
      return picture;
    });
    store.announce({ pictures: [file] });
    return picture;
  } catch (cause) {
    if (!isDiskFull(cause)) throw cause;
    const message = `${called(name)} could not be stored, because the disk is full.`;
    throw new PictureError('disk-full', message, { cause });
  }
}

/** Stores a picture, once however often it is added. Throws a `PictureError` if it is refused. */
export async function addPicture(store: Store, bytes: Bytes, name?: string) {
  return put(store, await check(bytes, name), bytes, name);
}

/** Stores bytes that are said to be `file`, if they are. */
export async function receivePicture(store: Store, file: string, bytes: Bytes) {
  const checked = await check(bytes, file);
  if (checked.file !== file) {
    throw new PictureError('wrong-hash', `${called(file)} is not the picture that its name says.`);
  }
  return put(store, checked, bytes);
}

export const readPicture = ({ db }: Store, file: string): Promise<Bytes | undefined> =>
  db.get('picture-bytes', file);

export const describePicture = ({ db }: Store, file: string): Promise<StoredPicture | undefined> =>
  db.get('pictures', file);

export const hasPicture = async ({ db }: Store, file: string): Promise<boolean> =>
  (await db.getKey('pictures', file)) !== undefined;

/** In the order of their file names. */
export const listPictures = ({ db }: Store): Promise<StoredPicture[]> => db.getAll('pictures');

/** For one whose bytes are damaged. Its links then count as missing, so sync fetches it again. */
export async function dropPicture(store: Store, file: string): Promise<void> {
  await writeWhole(store, ['pictures', 'picture-bytes'], (all) =>
    Promise.all([
      all.objectStore('pictures').delete(file),
      all.objectStore('picture-bytes').delete(file),
    ]),
  );
  store.announce({ pictures: [file] });
}

/** Lets `![[name.png]]` find a picture that came without its name, if the name is free. */
export async function rememberName(store: Store, file: string, key: string): Promise<void> {
  if (!(await hasPicture(store, file))) return;
  await writeWhole(store, ['pictures'], async (all) => {
    const pictures = all.objectStore('pictures');
    const picture = await pictures.get(file);
    if (!picture || (await pictures.index('names').count(key)) > 0) return;
    await pictures.put({ ...picture, names: [...picture.names, key] });
  });
}
