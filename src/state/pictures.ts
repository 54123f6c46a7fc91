import { isPictureFile, mediaTypeOf } from '../notes/pictures/file-name';
import { inertSvgUrl } from '../notes/pictures/inert-svg';
import { inspectPicture } from '../notes/pictures/inspect';
import type { OpenPicture, PictureSource, PictureState } from '../notes/pictures/source';
import { onStoreChange, type Store, type StoreChange } from '../storage/db/store';
import { keepPicturesWhile } from '../storage/pictures/in-hand';
import { addPicture, describePicture, readPicture } from '../storage/pictures/pictures';
import { pictureResolver } from '../storage/pictures/usage';
import { awaitedPictures } from '../storage/pictures/waiting';
import { report } from './notices';

/** Reads the states of some targets, sharing what they have in common. */
function stateReader(store: Store) {
  const resolve = pictureResolver(store);
  let awaited: ReturnType<typeof awaitedPictures.read> | undefined;
  return async (target: string): Promise<PictureState> => {
    const file = await resolve(target);
    if (!file) return { kind: 'missing' };
    const picture = await describePicture(store, file);
    if (picture) return { kind: 'stored', file, width: picture.width, height: picture.height };
    return { kind: (await (awaited ??= awaitedPictures.read(store)))[file] ?? 'missing' };
  };
}

function mayAlter(change: StoreChange, target: string, state: PictureState): boolean {
  if (change.stateKey === awaitedPictures.key) return state.kind !== 'stored';
  if (isPictureFile(target)) return change.pictures?.includes(target) === true;
  // Any note's link may be the one that tells which picture a name means.
  return !!change.pictures || (!!change.notes && state.kind !== 'stored');
}

/** Until its link is written, a picture would be lost with the tab. */
async function keepWhile<Result>(work: () => Promise<Result>): Promise<Result> {
  const askBeforeClosing = (event: Event) => event.preventDefault();
  addEventListener('beforeunload', askBeforeClosing);
  try {
    return await keepPicturesWhile(work);
  } finally {
    removeEventListener('beforeunload', askBeforeClosing);
  }
}

export function createPictureSource(store: Store, listen = onStoreChange): PictureSource {
  const states = new Map<string, PictureState>();
  const reading = new Map<string, Promise<PictureState>>();
  const listeners = new Set<(targets: string[]) => void>();
  let sharedReader: ReturnType<typeof stateReader> | undefined;
  /** Changes are followed one at a time, so that an older answer never replaces a newer. */
  let following = Promise.resolve();

  function find(target: string): Promise<PictureState> {
    const known = states.get(target) ?? reading.get(target);
    if (known) return Promise.resolve(known);
    if (!sharedReader) queueMicrotask(() => (sharedReader = undefined));
    const read = (sharedReader ??= stateReader(store))(target)
      .then((state) => (states.set(target, state), state))
      .finally(() => reading.delete(target));
    reading.set(target, read);
    return read;
  }

  async function follow(change: StoreChange) {
    // A read that began before the change may have missed it.
    await Promise.allSettled(reading.values());
    const read = stateReader(store);
    const stale = [...states].filter(([target, state]) => mayAlter(change, target, state));
    const fresh = stale.map(async ([target]) => [target, await read(target)] as const);
    learn(new Map(await Promise.all(fresh)));
  }

  function learn(fresh: Map<string, PictureState>) {
    const changed = [...fresh.keys()].filter(
      (target) => JSON.stringify(fresh.get(target)) !== JSON.stringify(states.get(target)),
    );
    for (const [target, state] of fresh) states.set(target, state);
    if (changed.length > 0) for (const listener of [...listeners]) listener(changed);
  }

  async function bytesOf(file: string) {
    const bytes = await readPicture(store, file);
    if (!bytes) throw new Error('That picture is not on this device.');
    return bytes;
  }

  const blob = async (file: string) => new Blob([await bytesOf(file)], { type: mediaTypeOf(file) });

  async function open(file: string): Promise<OpenPicture> {
    if (file.endsWith('.svg')) {
      // Opened in a tab of its own, a blob would be a document with this extension's origin.
      const bytes = await bytesOf(file);
      return { url: inertSvgUrl(bytes, inspectPicture(bytes, file)), release() {} };
    }
    const url = URL.createObjectURL(await blob(file));
    return { url, release: () => URL.revokeObjectURL(url) };
  }

  listen((change) => {
    following = following.then(() => follow(change)).catch(report('A picture could not be read'));
  });

  return {
    find,
    known: (target) => states.get(target),
    open,
    blob,
    async add(bytes, name) {
      const { file, width, height } = await addPicture(store, bytes, name);
      // Known before its link is written, so that it is drawn together with the link.
      learn(new Map([[file, { kind: 'stored', file, width, height }]]));
      return file;
    },
    keepWhile,
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

const sources = new WeakMap<Store, PictureSource>();

/** The page's one source, so that the editor and the preview share what is known. */
export function pictureSource(store: Store): PictureSource {
  const source = sources.get(store) ?? createPictureSource(store);
  sources.set(store, source);
  return source;
}
