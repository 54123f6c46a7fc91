// Tags that are added to an import afterwards. They are no change of the writer's, so a note that
// Undo import would have removed before them is still removed after them.
import { addTag } from '../../notes/tidy/tag-edits';
import type { Store } from '../db/store';
import type { Batch } from '../edits/batch';
import { editOne, undoOne, type DoneEdit } from '../edits/bulk-edit';
import { inPortions, type OnProgress } from '../edits/portions';
import type { Arrival } from './imports';

export interface Taggable extends Arrival {
  tag?: string;
  /** The edit that added it, until that is undone. */
  tagged?: DoneEdit;
}

export interface Retagged {
  arrivals: Taggable[];
  /** What stopped it before the end. The notes before that stay as they were made. */
  failure?: { error: unknown };
}

async function retag(
  store: Store,
  arrivals: Taggable[],
  chosen: Taggable[],
  edit: (batch: Batch, arrival: Taggable) => Promise<DoneEdit | undefined>,
  onProgress?: OnProgress,
): Promise<Retagged> {
  async function change(batch: Batch, arrival: Taggable): Promise<[Taggable, Taggable]> {
    const stampNow = async () => (await batch.head(arrival.id))?.stamp ?? 0;
    const isUntouched = (await stampNow()) === arrival.stamp;
    const tagged = await edit(batch, arrival);
    return [arrival, { ...arrival, tagged, stamp: isUntouched ? await stampNow() : arrival.stamp }];
  }
  const { results, failure } = await inPortions(store, chosen, change, onProgress);
  const changed = new Map(results);
  return { arrivals: arrivals.map((arrival) => changed.get(arrival) ?? arrival), failure };
}

/** Gives each live note its `tag`, unless it has it already. */
export function tagImport(store: Store, arrivals: Taggable[], onProgress?: OnProgress) {
  const chosen = arrivals.filter(({ tag, tagged }) => tag && !tagged);
  const edit = async (batch: Batch, { id, tag = '' }: Taggable) =>
    (await editOne(batch, id, (text) => ({ splices: addTag(text, tag) }), chosen.length)).done;
  return retag(store, arrivals, chosen, edit, onProgress);
}

/** What has been typed since stays. */
export function untagImport(store: Store, arrivals: Taggable[], onProgress?: OnProgress) {
  const chosen = arrivals.filter(({ tagged }) => tagged);
  const edit = async (batch: Batch, { tagged }: Taggable) =>
    void (tagged && (await undoOne(batch, tagged, chosen.length)));
  return retag(store, arrivals, chosen, edit, onProgress);
}
