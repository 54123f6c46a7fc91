import { causeOf } from '../../base/errors';
import type { PictureSource } from '../../notes/pictures/source';
import type { PictureHost } from './pictures';

export const mayHavePictures = (text: string): boolean => /!\[\[|pictures\/[\da-f]{32}/.test(text);

/** Absent until a note has needed it. */
export let loaded: { drawing: typeof import('./picture-rows'); source: PictureSource } | undefined;

/** After this the editor draws the text with room for its pictures from the start. */
export async function preparePictures(host: PictureHost, text: string): Promise<void> {
  if (!mayHavePictures(text)) return;
  try {
    const [drawing, source] = await Promise.all([
      import(/* webpackChunkName: "pictures" */ './picture-rows'),
      host.source(),
    ]);
    loaded = { drawing, source };
    await drawing.findPictures(source, text);
  } catch (error) {
    host.fail(`The pictures could not be shown: ${causeOf(error)}`);
  }
}
