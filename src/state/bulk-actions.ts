import { counted } from '../base/counted';
import { causeOf } from '../base/errors';
import { NOTE_LIMIT_LABEL } from '../notes/text';
import { editNotes, undoEdits, type ChangeOf } from '../storage/edits/bulk-edit';
import type { OnProgress, Portioned } from '../storage/edits/portions';
import { redirectToRetitled } from '../storage/notes/redirect-links';
import { beginDeletion } from './deletions';
import { holdInput } from './input/hold-input';
import { inTurn, requireSaved } from './note-actions';
import type { Notebook } from './notebook';
import { notify, report, withdraw, type Notice } from './notices';
import { withProgress } from './progress';

// Runs an action on many notes, with its progress and its one Undo. Loaded on demand.

export interface Outcome {
  message: string;
  /** Every note that it changed, made or deleted. With none there is no Undo. */
  ids: string[];
  failure?: { error: unknown };
  /** Its Undo opens no other note, so the writer can type on while that is under way. */
  staysInNote?: boolean;
  /** Each result says whether a note is as it was again. */
  undo(onProgress: OnProgress): Promise<Portioned<boolean>>;
}

/** The page shows these notes as they are stored, by the time that this ends. */
async function showStored({ list, search, open }: Notebook, ids: string[]): Promise<void> {
  await Promise.all([list.refresh(ids), search.refresh(ids), open.saver.settle()]);
}

const stoppedBy = ({ error }: { error: unknown }) =>
  `It stopped there, and the other notes are unchanged: ${causeOf(error)}`;

async function undoOutcome(notebook: Notebook, outcome: Outcome): Promise<void> {
  await requireSaved(notebook);
  const { results, failure } = await withProgress('Undoing', outcome.undo);
  await showStored(notebook, outcome.ids);
  if (failure) throw failure.error;
  const left = results.filter((isUndone) => !isUndone).length;
  const except = left > 0 ? `, except what has changed since in ${counted(left, 'note')}` : '';
  notify({ topic: 'bulk', message: `Undone${except}.` });
}

/** Resolves with the notes that it touched. It reports its own failures. */
export function runBulk(
  notebook: Notebook,
  doing: string,
  work: (onProgress: OnProgress) => Promise<Outcome>,
): Promise<string[]> {
  let outcome: Outcome | undefined;
  let notice: Notice | undefined;
  // At once, so that a Ctrl+Z that comes while it is under way finds it, and waits its turn.
  const deed = beginDeletion([doing]);
  async function undoOnce() {
    if (!outcome || deed.ids.size === 0) return;
    deed.ids.clear();
    if (notice) withdraw(notice);
    await undoOutcome(notebook, outcome).catch(report('Not all of it was undone'));
  }
  const undo = () => (outcome?.staysInNote ? inTurn(undoOnce) : holdInput(inTurn(undoOnce)));
  deed.undo = undo;

  return inTurn(async () => {
    try {
      await requireSaved(notebook);
      outcome = await withProgress(doing, work);
      const { message, ids, failure } = outcome;
      if (failure && ids.length === 0) throw failure.error;
      notice = {
        topic: 'bulk',
        message: failure ? `${message} ${stoppedBy(failure)}` : message,
        error: failure !== undefined,
        action: ids.length > 0 ? { label: 'Undo', run: undo } : undefined,
      };
      await showStored(notebook, ids).finally(() => notice && notify(notice));
    } catch (error) {
      report(`${doing} did not work`)(error);
    }
    if (!outcome?.ids.length) deed.ids.clear();
    return outcome?.ids ?? [];
  });
}

export interface ManyEdits {
  ids: readonly string[];
  change: ChangeOf;
  /** For the progress: "Updating links". */
  doing: string;
  /** The notice, given how many notes were changed, which may be none. */
  done(count: number): string;
}

export async function applyEdits(
  { store }: Notebook,
  { ids, change, done: describe }: Omit<ManyEdits, 'doing'>,
  onProgress: OnProgress,
): Promise<Outcome> {
  const { done, refused, failure } = await editNotes(store, ids, change, onProgress);
  const links = await redirectToRetitled(store, done, onProgress);
  const tooLarge = refused.length + links.refused.length;
  const sentences = [
    describe(done.length),
    links.done.length > 0 &&
      `Links to the changed titles were updated in ${counted(links.done.length, 'note')}.`,
    tooLarge > 0 &&
      `${counted(tooLarge, 'note')} would have gone past ${NOTE_LIMIT_LABEL}, and stayed the same.`,
  ];
  const latestFirst = [...links.done, ...done];
  return {
    message: sentences.filter(Boolean).join(' '),
    ids: [...new Set(latestFirst.map(({ id }) => id))],
    failure: failure ?? links.failure,
    staysInNote: true,
    undo: (onUndone) => undoEdits(store, latestFirst, onUndone),
  };
}

/** Edits many notes' text or flags. Resolves with those that changed. */
export function editMany(notebook: Notebook, edits: ManyEdits): Promise<string[]> {
  return runBulk(notebook, edits.doing, (onProgress) => applyEdits(notebook, edits, onProgress));
}
