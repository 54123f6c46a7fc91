import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from 'idb';
import type { Bytes } from '../../base/digest';
import type { NoteOrder } from '../../notes/search/sort-orders';
import type { NoteRecord } from '../../notes/crdt/record';
import type { Splice } from '../../notes/splice';
import type { Summary } from '../../notes/summary';
import type { Vector, Version } from '../../notes/crdt/version';

/** A note's current version on this device. */
export interface Head {
  id: string;
  /** A store-wide serial that rises whenever a head changes. 0 for a note not stored yet. */
  stamp: number;
  version: Version;
  /** When this head was stored, and when the note last went to history. */
  storedAt: number;
  keptAt: number;
}

/** What sync needs of a head, tombstones included, without its body. */
export interface LedgerEntry {
  id: string;
  stamp: number;
  rank: number;
  vector: Vector;
  deleted: boolean;
  /** The hash and byte length of its record, once it is sealed. */
  hash?: string;
  size?: number;
}

/** One step of a tab's branch. Step 0 is the version that the branch starts from. */
export type PendingEntry = { branch: string; seq: number; note: string; time: number } & (
  | { kind: 'base'; version: Version }
  | { kind: 'edit'; baseStamp: number; splices: Splice[] }
  | { kind: 'end' }
);

/** A tab's own version of a note, as far as its edits are folded. */
export interface Branch {
  id: string;
  note: string;
  seq: number;
  time: number;
  version: Version;
  /** The stamp of the head, while this version is the head. */
  stamp: number;
  /** The writer id that it took on parting from the head. */
  writer?: string;
  /** The browser's writer id when it was last folded. While that lasts, its tab may be open. */
  browser?: string;
  /** A run of deletions under way, with the text before it until that goes to history. */
  erasing?: { removed: number; before?: string };
}

export type KeepReason =
  'checkpoint' | 'replaced' | 'deletion' | 'before-merge' | 'merged' | 'restore' | 'backup';

/** The key says all that thinning and listing need, so neither reads a text. */
export type HistoryKey = [
  note: string,
  time: number,
  serial: number,
  reason: KeepReason,
  size: number,
];

export interface TrashEntry {
  id: string;
  deletedAt: number;
  version: Version;
}

export interface DamagedEntry {
  note: string;
  title: string;
  cause: string;
  time: number;
  /** The record as it was found. */
  found: unknown;
}

/** All about a picture but its bytes. */
export interface StoredPicture {
  file: string;
  /** In bytes. */
  size: number;
  width: number;
  height: number;
  /** The keys of the names that it was added under, by which `![[name.png]]` finds it. */
  names: string[];
  /** When it was first added here. */
  storedAt: number;
}

export interface Schema extends DBSchema {
  heads: { key: string; value: Head };
  summaries: {
    key: string;
    value: Summary;
    indexes: Record<NoteOrder | 'links', string> & { pictures: number };
  };
  ledger: { key: string; value: LedgerEntry };
  records: { key: string; value: NoteRecord };
  pending: { key: [string, number]; value: PendingEntry };
  branches: { key: string; value: Branch; indexes: { note: string; time: number } };
  history: { key: HistoryKey; value: string };
  trash: { key: string; value: TrashEntry };
  damaged: { key: number; value: DamagedEntry };
  state: { key: string; value: unknown };
  pictures: { key: string; value: StoredPicture; indexes: { names: string } };
  'picture-bytes': { key: string; value: Bytes };
  dictionaries: { key: string; value: unknown };
}

export type Database = IDBPDatabase<Schema>;
export type WriteTransaction = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;
