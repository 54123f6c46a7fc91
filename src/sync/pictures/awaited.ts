import type { Store } from '../../storage/db/store';
import { awaitedPictures } from '../../storage/pictures/waiting';
import { readSyncReports } from '../../storage/sync-state/sync-report';

/** Tells pages what to say in place of each picture that is not here, by all remotes' reports. */
export async function updateAwaited(store: Store): Promise<void> {
  const reports = Object.values(await readSyncReports(store)).flatMap((it) => it.pictures ?? []);
  const awaited = Object.fromEntries([
    ...reports.flatMap(({ outOfReach }) => outOfReach.map((file) => [file, 'needs-server'])),
    ...reports.flatMap(({ coming }) => coming.map((file) => [file, 'on-its-way'])),
  ]);
  // Every open page hears of a change, and looks at its pictures again.
  if (JSON.stringify(awaited) === JSON.stringify(await awaitedPictures.read(store))) return;
  await awaitedPictures.update(store, () => awaited);
}
