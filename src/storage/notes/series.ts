import { derivedNoteId } from '../../notes/crdt/derived';
import type { Head } from '../db/schema';

// A note with a derived id, such as the Inbox, never starts again under the id of a deleted one:
// that would take the deleted one out of the trash, on every device. It takes the next name of a
// series, which every device works out alike.

/** The name of the first note of a series, the second, and so on. */
export type SeriesNames = (count: number) => string;

export interface Series {
  /** Every note of the series that this device has heard of, deleted or not, oldest first. */
  known: Head[];
  live: Head[];
  nextName: string;
}

/** A device that joined late may never hear of notes deleted before, so a gap is not the end. */
const LOOK_AHEAD = 8;

export async function readSeries(
  nameOf: SeriesNames,
  readHead: (id: string) => Promise<Head | undefined>,
): Promise<Series> {
  const heads: (Head | undefined)[] = [];
  let last = 0;
  while (heads.length < last + LOOK_AHEAD) {
    const names = Array.from({ length: last + LOOK_AHEAD - heads.length }, (_, index) =>
      nameOf(heads.length + index + 1),
    );
    const ids = await Promise.all(names.map(derivedNoteId));
    heads.push(...(await Promise.all(ids.map(readHead))));
    last = heads.findLastIndex(Boolean) + 1;
  }
  const known = heads.filter((head) => head !== undefined);
  const live = known.filter(({ version }) => !version.deleted);
  return { known, live, nextName: nameOf(last + 1) };
}

/** The id of the newest live note of a series, or else the one that the next will have. */
export async function currentIdOf({ live, nextName }: Series): Promise<string> {
  return live.at(-1)?.id ?? derivedNoteId(nextName);
}
