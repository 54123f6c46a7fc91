import type { Bytes } from '../../../base/digest';
import { INFLATE_LIMIT_BYTES, type NoteRecord } from '../../../notes/crdt/record';
import type { ServerConnection, ServerFile } from '../../../storage/sync-state/server';
import type { Store } from '../../../storage/db/store';
import { allNoteIds } from '../../../storage/notes/heads';
import { inParallel } from '../../in-parallel';
import type { Entry, Reading, Remote } from '../../remote';
import { failedBecause, ServerError } from './protocol/failures';
import { encryptedFormat, plainFormat } from './file-format';
import { Folder } from './folder';
import type { Network } from './protocol/http';
import { listFiles } from './listing';
import { encryptedPictures, plainPictures } from './picture-format';
import { FolderShelf } from './picture-shelf';
import { Throttle } from './protocol/throttle';
import { Withheld } from './withheld';

/** What browsers allow to one host over HTTP/1.1. */
const REQUESTS_AT_ONCE = 6;
const POLL_EVERY_MS = 5 * 60_000;
/** Deflate grows what it cannot shrink by far less than the margin. */
const FILE_LIMIT_BYTES = INFLATE_LIMIT_BYTES + 1024 * 1024;

/** A WebDAV folder as a remote: one file a record, never changed once it is whole. */
export function webdav(
  store: Store,
  connection: ServerConnection,
  network: Network & { hasAccess?(): Promise<boolean> },
): Remote {
  const format = connection.keys ? encryptedFormat(connection.keys) : plainFormat;
  const folder = (signal: AbortSignal) => new Folder(connection, network, signal);
  const withheld = new Withheld(store);
  const throttle = new Throttle(store);
  const pictureFormat = connection.keys ? encryptedPictures(connection.keys) : plainPictures;
  const pictures = new FolderShelf(pictureFormat, folder, throttle);

  function entryOf(file: ServerFile): Entry {
    const { name, size } = file;
    return {
      name,
      revision: withheld.revisionOf(file),
      size: size && Math.max(0, size - format.overhead),
    };
  }

  async function newerNotes(files: ServerFile[]): Promise<string[]> {
    const labels = new Set(files.flatMap(({ name }) => format.newerLabel(name) ?? []));
    if (!connection.keys || labels.size === 0) return [...labels];
    // A disguised id can only be recognised, not read.
    const ids = await allNoteIds(store);
    const ours = await Promise.all(ids.map(format.labelOf));
    return ids.filter((_id, index) => labels.has(ours[index]!));
  }

  async function read(source: Folder, name: string): Promise<Reading> {
    let file: Bytes | undefined;
    try {
      file = await source.get(name, FILE_LIMIT_BYTES);
    } catch (error) {
      if (failedBecause(error, 'oversize')) return 'unreadable';
      throw error;
    }
    if (!file) return (await withheld.confirm(name, source)) ? 'unreadable' : 'gone';
    await withheld.arrived(name);
    return format.unpack(name, file);
  }

  return {
    id: connection.id,
    label: 'Server',
    // An upload that succeeded is on the server, so no removal can overtake it.
    removalDelayMs: 0,
    pollEveryMs: POLL_EVERY_MS,
    pictures,
    nameOf: format.nameOf,

    async list(signal) {
      if (network.hasAccess && !(await network.hasAccess())) throw new ServerError('no-access');
      const files = await listFiles(store, connection, folder(signal));
      await Promise.all([withheld.load(files), throttle.beginPass()]);
      pictures.beginPass(files);
      const entries = files.filter(({ name }) => format.isRecord(name)).map(entryOf);
      return { entries, newerNotes: await newerNotes(files) };
    },

    read: (name, signal) => throttle.run(() => read(folder(signal), name)),

    async write(records, signal) {
      const target = folder(signal);
      let refused: ServerError | undefined;
      async function upload(record: NoteRecord) {
        const name = await format.nameOf(record);
        try {
          await target.put(name, await format.pack(name, record));
        } catch (error) {
          // One note over the server's upload limit must not keep the others back.
          if (!failedBecause(error, 'too-large')) throw error;
          refused = error;
        }
      }
      await inParallel(records, REQUESTS_AT_ONCE, (record) => throttle.run(() => upload(record)));
      if (refused) throw refused;
    },

    async remove(names, signal) {
      const target = folder(signal);
      await inParallel(names, REQUESTS_AT_ONCE, (name) => throttle.run(() => target.delete(name)));
    },
  };
}
