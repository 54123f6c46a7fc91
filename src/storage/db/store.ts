import { noteActivity } from '../../browser/sync-messages';
import { send } from '../../browser/messages';
import { keepWriterId, readWriterId } from '../../browser/writer-id';
import { secureBytes, type RandomBytes } from '../../notes/random-id';
import { openDatabase } from './database';
import { STORE_NAME } from './warm-up';
import type { Database } from './schema';

export interface StoreChange {
  /** Notes whose head, trash entry or damage changed. */
  notes?: string[];
  /** Pictures that were added or removed, by file name. */
  pictures?: string[];
  /** The key of a stored value that changed. */
  stateKey?: string;
}

/** All that storage takes from its surroundings, so that a simulation can supply its own. */
export interface Surroundings {
  name: string;
  now(): number;
  random: RandomBytes;
  readWriterId(): Promise<string | undefined>;
  keepWriterId(writer: string): Promise<void>;
  /** One lock for every page and the worker. Only its holder changes heads. */
  lock<Result>(work: () => Promise<Result>): Promise<Result>;
  announce(change: StoreChange): void;
}

export interface Store extends Surroundings {
  db: Database;
}

let outbox: BroadcastChannel | undefined;
let inbox: BroadcastChannel | undefined;

function broadcast(change: StoreChange): void {
  outbox ??= new BroadcastChannel(STORE_NAME);
  outbox.postMessage(change);
}

/** Hears changes made anywhere, here included. Returns the function that stops listening. */
export function onStoreChange(listener: (change: StoreChange) => void): () => void {
  // One for all listeners, as the browser delivers each message to every channel of every tab.
  inbox ??= new BroadcastChannel(STORE_NAME);
  const hear = ({ data }: MessageEvent<StoreChange>) => listener(data);
  inbox.addEventListener('message', hear);
  return () => inbox?.removeEventListener('message', hear);
}

export async function openStore(given: Partial<Surroundings> = {}): Promise<Store> {
  const surroundings: Surroundings = {
    name: STORE_NAME,
    now: () => Date.now(),
    random: secureBytes,
    readWriterId,
    keepWriterId,
    lock: async (work) => await navigator.locks.request(STORE_NAME, work),
    announce: broadcast,
    ...given,
  };
  return { ...surroundings, db: await openDatabase(surroundings.name) };
}

/** A closed connection never recovers, so a retry needs a new one. */
export async function reconnectAfter(error: unknown, store: Store): Promise<void> {
  if (!(error instanceof DOMException) || error.name !== 'InvalidStateError') return;
  const db = await openDatabase(store.name);
  store.db.close();
  store.db = db;
}

/** A lost message only delays sync, which the status shows, until the worker's next pass. */
export function wakeWorker(activity: { hidden?: boolean } = {}): void {
  send(noteActivity, activity).catch(console.error);
}

/** A broadcast does not wake a stopped worker, so a page also tells it of each change. */
export function openPageStore(): Promise<Store> {
  return openStore({
    announce(change) {
      broadcast(change);
      wakeWorker();
    },
  });
}
