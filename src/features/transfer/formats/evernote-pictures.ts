// An .enex is read twice: for its notes, and then, as they are saved, for their pictures' bytes.
import { md5 } from '@noble/hashes/legacy';
import { bytesToHex } from '@noble/hashes/utils';
import type { Bytes } from '../../../base/digest';
import { decodeBase64 } from '../../../markdown/from-html/data-url';
import { hasPictureExtension } from '../../../notes/pictures/file-name';
import { checkSize, MOST_BYTES } from '../../../notes/pictures/inspect';
import { decodeChunks } from '../files/encoding';
import { CHUNK_BYTES, type SourceFile } from '../files/source-file';
import type { Pause } from '../import/findings';
import type { AttachedPicture, Mark } from '../pictures/note-pictures';
import { enexNotes, type ResourceData } from './evernote-xml';

export interface Resource {
  name: string;
  type: string;
  data?: ResourceData;
}

export const isPicture = ({ name, type }: Resource): boolean =>
  /^image\/(png|p?jpe?g|gif|webp|avif|svg)/i.test(type) || hasPictureExtension(name);

/** The key of an `<en-media>`, which names a resource by the MD5 of its bytes. */
export const mediaKey = (hash: string, type: string) => `${hash.toLowerCase()} ${type}`;

/** Base64 takes four characters for three bytes, and some more for its line ends. */
const isSurelyTooLarge = ({ length }: ResourceData) => length > 2 * MOST_BYTES;

/** The second reading of one file. Resources must be asked for in the file's order. */
export class ResourceReader {
  private readonly wanted = new Set<number>();
  private readonly ready = new Map<number, string>();
  private pass?: ReturnType<typeof enexNotes>;

  constructor(
    private readonly file: SourceFile,
    private readonly pause: Pause,
  ) {}

  expect({ data }: Resource): void {
    if (data && !isSurelyTooLarge(data)) this.wanted.add(data.index);
  }

  async read({ data, name }: Resource): Promise<Bytes> {
    if (!data) throw new Error('The export holds no data for this picture.');
    if (isSurelyTooLarge(data)) checkSize(data.length * 0.75, name);
    // The first reading has told of any doubt about the encoding.
    this.pass ??= enexNotes(
      decodeChunks(this.file.chunks(), () => {}),
      this.wanted,
    );
    for (;;) {
      const text = this.ready.get(data.index);
      for (const index of this.ready.keys()) if (index <= data.index) this.ready.delete(index);
      if (text !== undefined) return decodeBase64(text);
      await this.pause();
      const { done, value } = await this.pass.next();
      if (done) throw new Error('The file could not be read a second time, for its pictures.');
      for (const [index, base64] of value.resources) this.ready.set(index, base64);
    }
  }

  async hashOf(bytes: Bytes): Promise<string> {
    const hash = md5.create();
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      await this.pause();
      hash.update(bytes.subarray(at, at + CHUNK_BYTES));
    }
    return bytesToHex(hash.digest());
  }
}

export async function* resourcePictures(
  resources: Resource[],
  marks: Mark[],
  reader: ResourceReader,
): AsyncGenerator<AttachedPicture> {
  const keysWhere = (fits: (key: string) => boolean) => marks.map(({ key }) => key).filter(fits);
  for (const resource of resources.filter(isPicture)) {
    const { name, type } = resource;
    const keys: string[] = [];
    async function read() {
      const bytes = await reader.read(resource);
      const hash = await reader.hashOf(bytes);
      keys.push(...keysWhere((key) => key.startsWith(`${hash} `)));
      // Other programs write .enex too, not always with true hashes.
      const isAloneOfType = resources.filter((other) => other.type === type).length === 1;
      if (keys.length === 0 && isAloneOfType) {
        keys.push(...keysWhere((key) => key.endsWith(` ${type}`)).slice(0, 1));
      }
      return bytes;
    }
    yield { name, keys, read };
  }
}
