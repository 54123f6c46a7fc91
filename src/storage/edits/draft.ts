import { newNoteId } from '../../notes/random-id';
import { splicesBetween, type Splice } from '../../notes/splice';
import { EMPTY_VERSION, type Version } from '../../notes/crdt/version';
import { inspectHead } from '../notes/inspect-head';
import type { Journal } from './journal';
import { inSteps } from './large-edits';
import type { Head, PendingEntry } from '../db/schema';
import type { Store } from '../db/store';

/** Branches left for a week may be swept away, so one that has rested this long starts afresh. */
const RESTED_MS = 24 * 3_600_000;

/** Folding and merging are not needed to open a tab. */
const loadFolding = () => import(/* webpackChunkName: "folding" */ './folding');

/** The head with every pending edit in it. A damaged head is set aside, and reads as absent. */
export async function readCurrentHead(store: Store, id: string): Promise<Head | undefined> {
  // In this order: a fold between the two reads then shows in the head.
  const [pending, { head, damage }] = await Promise.all([
    store.db.getAll('pending'),
    inspectHead(store, id),
  ]);
  if (!damage && !pending.some(({ kind, note }) => kind === 'edit' && note === id)) return head;
  return (await loadFolding()).foldAndRead(store, id);
}

/** Whoever shows a draft. */
export interface Reader {
  text(): string;
  /** False while the text must not change under the writer, as during composition. */
  ready(): boolean;
  /** `splices` lead from the text shown so far to that of the draft's new base. */
  patch(splices: Splice[]): void;
}

/** A note open in one tab. Its edits extend the tab's own branch until it adopts a newer head. */
export class Draft {
  private branch?: { id: string; seq: number; time: number; folded: boolean };
  private edits = 0;
  /** The version that the tab shows, before any edits that are not folded yet. */
  version: Version;
  stamp: number;
  /** The stored note is deleted. `version` stays the live one, so that an edit brings it back whole. */
  deletedElsewhere = false;

  /** Without a head, it starts from `opening` and is not stored until it is edited. */
  constructor(
    private readonly store: Store,
    private readonly journal: Journal,
    readonly id: string,
    head?: Head,
    opening = EMPTY_VERSION,
  ) {
    this.version = head?.version ?? opening;
    this.stamp = head?.stamp ?? 0;
  }

  /** Whether every edit made here is in the stored head. */
  get settled(): boolean {
    return this.branch?.folded ?? true;
  }

  /** Starts the write at once, with no read first. */
  edit(splices: Splice[]): void {
    const time = this.store.now();
    if (this.branch?.folded && time - this.branch.time > RESTED_MS) this.end();
    const id = this.branch?.id ?? newNoteId(this.store.random);
    let seq = this.branch?.seq ?? 0;
    const step = { branch: id, note: this.id, time };
    const entries: PendingEntry[] = this.branch
      ? []
      : [{ ...step, seq, kind: 'base', version: this.version }];
    for (const part of inSteps(splices)) {
      entries.push({ ...step, seq: ++seq, kind: 'edit', baseStamp: this.stamp, splices: part });
    }
    this.branch = { id, seq, time, folded: false };
    this.edits++;
    this.journal.append(...entries);
  }

  /** Lets the store forget the branch's text. Edits may follow only if the draft was settled. */
  end(): void {
    if (!this.branch) return;
    const { id, seq } = this.branch;
    this.branch = undefined;
    const time = this.store.now();
    this.journal.append({ branch: id, seq: seq + 1, note: this.id, time, kind: 'end' });
  }

  /** Answers without reading the note's body. */
  private async isCurrent(): Promise<boolean> {
    const { db } = this.store;
    const [pending, entry] = await Promise.all([db.count('pending'), db.get('ledger', this.id)]);
    return pending === 0 && (entry?.stamp ?? 0) === this.stamp;
  }

  /**
   * Folds this tab's edits and adopts the stored head. Returns false, having adopted nothing, if
   * more was typed meanwhile or the reader is not ready. Calls must not overlap.
   */
  async catchUp(reader: Reader): Promise<boolean> {
    const edits = this.edits;
    const unfolded = this.settled ? undefined : this.branch;
    if (!unfolded && (await this.isCurrent())) return true;
    const { foldAndReadBranch, splicesByLabel } = await loadFolding();
    if (unfolded) await this.journal.flush();
    const { head, branch } = unfolded
      ? await foldAndReadBranch(this.store, this.id, unfolded.id)
      : { head: await readCurrentHead(this.store, this.id), branch: undefined };
    if (edits !== this.edits) return false;

    if (unfolded) {
      if (branch?.seq !== unfolded.seq) {
        this.branch = undefined;
        this.edit(splicesBetween(this.version.text, reader.text()));
        throw new Error('The stored edits of this note were damaged, and are being written again.');
      }
      unfolded.folded = true;
      this.version = branch.version;
      this.stamp = branch.stamp;
    }
    this.deletedElsewhere = head?.version.deleted === true && !this.version.deleted;
    if (!head || head.stamp === this.stamp || this.deletedElsewhere) return true;
    if (!reader.ready()) return false;
    const splices = splicesByLabel(this.version, head.version);
    this.end();
    this.version = head.version;
    this.stamp = head.stamp;
    reader.patch(splices);
    return true;
  }
}
