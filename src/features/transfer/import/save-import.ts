import type { Store } from '../../../storage/db/store';
import { storeImport } from '../../../storage/notes/imports';
import type { Taggable } from '../../../storage/notes/import-tags';
import { bringPictures } from '../pictures/bring-pictures';
import { PictureKeeper } from '../pictures/picture-keeper';
import type { Findings, FoundNote } from './findings';

export interface Saved {
  /** With the tags that their folders can become. */
  arrivals: Taggable[];
  /** How many pictures this device has gained so far. */
  pictures: number;
  /** Notes, and the pictures of Flyleaf's own exports, which come before their notes. */
  done: number;
  total: number;
}

/** So that progress shows, and Cancel leaves few pictures without their notes. */
const PORTION = { notes: 100, pictures: 10 };

/** Stores what an import found, each picture before the note that links to it. */
export async function* saveImport(store: Store, findings: Findings): AsyncGenerator<Saved> {
  const { notes, exported, restoredPictures } = findings;
  const keeper = new PictureKeeper(store, findings);
  const total = restoredPictures.length + exported.length + notes.length;
  let done = 0;
  const saved = (arrivals: Taggable[], count = arrivals.length): Saved => {
    return { arrivals, pictures: keeper.added, done: (done += count), total };
  };

  yield saved([]);
  for (const picture of restoredPictures) {
    await keeper.restore(picture);
    yield saved([], 1);
  }
  for await (const arrivals of storeImport(store, { notes: [], exported })) yield saved(arrivals);

  let portion: FoundNote[] = [];
  let triedBefore = keeper.tried;
  for (const note of notes) {
    await findings.pause();
    const ready = await bringPictures(note, keeper, findings);
    if (ready) portion.push({ ...note, ...ready });
    else done++;
    const isFull =
      portion.length >= PORTION.notes || keeper.tried - triedBefore >= PORTION.pictures;
    if (!isFull && note !== notes.at(-1)) continue;
    const tags = portion.map(({ folderTag }) => folderTag);
    for await (const arrivals of storeImport(store, { notes: portion, exported: [] })) {
      yield saved(arrivals.map((arrival) => ({ ...arrival, tag: tags.shift() })));
    }
    [portion, triedBefore] = [[], keeper.tried];
  }
  keeper.nameTheRest();
}
