import { narrowChange } from './narrow-change';
import { rebase, type Change } from './rebase';

export type Direction = 'undo' | 'redo';

/** A pause this long starts a new step. */
const PAUSE_MS = 1250;

interface Step<Selection> {
  changes: Change[];
  before?: Selection;
  after?: Selection;
  /** What others have changed since. The step is moved past it only when it is taken back. */
  since: Change[];
}

const inverse = (changes: Change[]): Change[] =>
  changes
    .map(({ at, removed, inserted }) => ({ at, removed: inserted, inserted: removed }))
    .reverse();

/** A slice of a string keeps the whole string in memory, and that may be a note of megabytes. */
const copy = (text: string) => ` ${text}`.slice(1);

/** Text typed in a row is kept as one change. */
function append(list: Change[], changes: Change[]): void {
  for (const { at, removed, inserted } of changes) {
    const last = list.at(-1);
    if (last && !removed && at === last.at + last.inserted.length) last.inserted += copy(inserted);
    else list.push({ at, removed: copy(removed), inserted: copy(inserted) });
  }
}

/**
 * One note's steps of undo and redo. CodeMirror's own history cannot serve: it forgets every step
 * as soon as another tab or device changes a line that one of them touched.
 */
export class UndoHistory<Selection> {
  private readonly steps: Record<Direction, Step<Selection>[]> = { undo: [], redo: [] };
  private last: { origin: string; time: number } | undefined;

  constructor(private readonly now: () => number = Date.now) {}

  /**
   * Adds the writer's changes. As in CodeMirror, they join the last step if the caret has not moved
   * and both have the same origin that starts with `*`, or with `+` and there was no pause.
   */
  addOwn(changes: Change[], origin: string, before: Selection, after: Selection): void {
    const { last, steps } = this;
    const time = this.now();
    let step = steps.undo.at(-1);
    const continues =
      last?.origin === origin &&
      (origin.startsWith('*') || (origin.startsWith('+') && time - last.time < PAUSE_MS)) &&
      JSON.stringify(step?.after) === JSON.stringify(before);
    if (!step || !continues) steps.undo.push((step = { changes: [], before, after, since: [] }));
    append(step.changes, changes);
    step.after = after;
    steps.redo = [];
    this.last = { origin, time };
  }

  addOthers(changes: Change[]): void {
    this.last = undefined;
    for (const stack of Object.values(this.steps)) {
      const step = stack.at(-1);
      if (step) append(step.since, changes);
    }
  }

  /**
   * Takes the next step that still has an effect, and returns the changes that the caller must
   * make. The selection comes with them unless others have moved the text under it.
   */
  take(direction: Direction): { changes: Change[]; selection?: Selection } | undefined {
    this.last = undefined;
    const stack = this.steps[direction];
    for (let step = stack.pop(); step; step = stack.pop()) {
      let changes = inverse(step.changes);
      const isMoved = step.since.length > 0;
      if (isMoved) {
        const rebased = rebase(changes.flatMap(narrowChange), step.since.flatMap(narrowChange));
        const below = stack.at(-1);
        if (below) below.since = below.since.concat(rebased[1]);
        changes = rebased[0];
      }
      if (changes.length === 0) continue;
      const opposite = this.steps[direction === 'undo' ? 'redo' : 'undo'];
      const [before, after] = isMoved ? [] : [step.after, step.before];
      opposite.push({ changes, before, after, since: [] });
      return { changes, selection: after };
    }
    return undefined;
  }
}
