import { bytesOfDataUrl, EMBEDDED_IMAGE } from '../../../markdown/from-html/data-url';
import type { AttachedPicture, Mark } from './note-pictures';

const PREFIX = 'embedded:';

/** The key of a document's `index`-th embedded image. */
export const embeddedKey = (index: number) => PREFIX + index;

/** The pictures that the marks of converted HTML stand for. `readHtml` gives that HTML again. */
export async function* embeddedPictures(
  marks: Mark[],
  readHtml: () => Promise<string> | string,
): AsyncGenerator<AttachedPicture> {
  let images: Promise<NodeListOf<Element>> | undefined;
  const parse = async () =>
    new DOMParser()
      .parseFromString(await readHtml(), 'text/html')
      .body.querySelectorAll(EMBEDDED_IMAGE);
  for (const { name, key } of marks.filter(isEmbedded)) {
    async function read() {
      const image = (await (images ??= parse()))[Number(key.slice(PREFIX.length))];
      return bytesOfDataUrl(image?.getAttribute('src') ?? '');
    }
    yield { name, keys: [key], read };
  }
}

export const isEmbedded = ({ key }: Mark): boolean => key.startsWith(PREFIX);
