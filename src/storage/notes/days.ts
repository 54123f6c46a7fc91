import { derivedNoteId, openingVersion } from '../../notes/crdt/derived';
import type { Version } from '../../notes/crdt/version';
import { dayOf, namesOfDay } from '../../notes/days/day';
import { openingOfDay } from '../../notes/days/opening';
import { TEMPLATE_TITLE } from '../../notes/days/template';
import type { Store } from '../db/store';
import { readCurrentHead } from '../edits/draft';
import { readSeries, type SeriesNames } from './series';
import { summariesTitled } from './summaries-by-title';

/** A note's id, and its opening in case it has yet to be started. */
export interface Startable {
  id: string;
  opening: Version;
}

const seriesIn = (store: Store, nameOf: SeriesNames) =>
  readSeries(nameOf, (id) => readCurrentHead(store, id));

/** A web page does not count, whatever it calls itself. */
async function idTitled(store: Store, title: string): Promise<string | undefined> {
  return (await summariesTitled(store, title, { archived: true })).find(({ url }) => !url)?.id;
}

async function readTemplate(store: Store): Promise<string | undefined> {
  const id = await idTitled(store, TEMPLATE_TITLE);
  return id && (await readCurrentHead(store, id))?.version.text;
}

/** The note that was started as that day's, or else one that has its date for a title, as imports do. */
export async function findDay(
  store: Store,
  day = dayOf(new Date(store.now())),
): Promise<Startable> {
  const { live, nextName } = await seriesIn(store, namesOfDay(day));
  const started = live.at(-1)?.id;
  if (started) return { id: started, opening: await openingOfDay(day) };
  const [titled, template] = await Promise.all([idTitled(store, day), readTemplate(store)]);
  return {
    id: titled ?? (await derivedNoteId(nextName)),
    opening: await openingOfDay(day, template),
  };
}

const templateName = (count: number) => (count > 1 ? `template:${count}` : 'template');

/** A new one has a derived id, so that two devices which each start it end with one. */
export async function findTemplate(store: Store): Promise<Startable> {
  const id =
    (await idTitled(store, TEMPLATE_TITLE)) ??
    (await derivedNoteId((await seriesIn(store, templateName)).nextName));
  return { id, opening: await openingVersion(`# ${TEMPLATE_TITLE}\n\n`) };
}
