import { isConfirmedBy } from '../../src/storage/sync-state/catch-up-report';
import { SECOND } from './clock';
import type { FakeArea } from './fake-area';
import type { Story } from './story';

export function demand(holds: unknown, failure: string, detail = '') {
  if (!holds) throw new Error(`${failure}.${detail && ` ${JSON.stringify(detail.slice(0, 60))}`}`);
}

/** How far the calls ever exceeded one per 100 s, over any period. */
export function worstBurst({ calls }: FakeArea) {
  let burst = 0;
  let worst = 0;
  calls.forEach(({ at }, index) => {
    burst = Math.max(0, burst - (at - (calls[index - 1]?.at ?? at)) / (100 * SECOND)) + 1;
    worst = Math.max(worst, burst);
  });
  return worst;
}

/** Tabs have saved everything by their own retries, and show what is stored once they look. */
export async function checkTabs({ world }: Story) {
  for (const device of world.devices) {
    for (const tab of device.tabs) {
      demand(!tab.saver.failure.value, 'A tab still fails to save', tab.saver.failure.value);
      demand(!tab.saver.saving.value, 'A tab is still saving', tab.id);
      await tab.catchUp();
      // Of a deleted note, a tab may show anything.
      const stored = (await device.text(tab.id)) ?? tab.text;
      demand(tab.text === stored, 'A tab shows other text than is stored', tab.text);
    }
    demand(!device.release.hasParkedEdits(device.shelf), 'Edits stay parked', device.name);
    const pending = await device.store.db.getAll('pending');
    demand(!pending.some(({ kind }) => kind === 'edit'), 'Edits stay pending', device.name);
  }
}

/** No note stays pending, and one that is said to be sent is in the area or has a receipt. */
export async function checkSyncStates({ world }: Story) {
  for (const device of world.devices) {
    const keys = [...device.area.items.keys()];
    const report = await device.report();
    for (const { id, hash, stamp, deleted } of await device.store.db.getAll('ledger')) {
      const state = deleted ? undefined : device.release.syncStateIn(report, id, stamp);
      const inArea = keys.some((key) => key.startsWith(`n1.${id}.${hash}.`));
      const there = inArea || report.catchUp?.devices.some((it) => isConfirmedBy(it, id, stamp));
      demand(state !== 'pending', 'A note stays pending', id);
      demand(state !== 'sent' || there, 'A note is said to be sent but is not', id);
    }
  }
}

/** Even a full area stops offering a note that one device has deleted. */
export async function checkDeletions({ world }: Story) {
  const ledgers = await Promise.all(world.devices.map(({ store }) => store.db.getAll('ledger')));
  for (const device of world.devices) {
    if ((await device.report()).damaged > 0) continue;
    const keys = [...device.area.items.keys()];
    for (const { id, deleted } of await device.store.db.getAll('ledger')) {
      if (!deleted || keys.some((key) => key.startsWith(`n2.${id}.`))) continue;
      const live = ledgers.flat().filter((entry) => entry.id === id && !entry.deleted);
      const isOffered = ({ hash }) => keys.some((key) => key.startsWith(`n1.${id}.${hash}.`));
      demand(!live.some(isOffered), 'A deleted note lives on', id);
    }
  }
}

const latest = (choices) =>
  choices.toSorted(([a, aRank], [b, bRank]) => aRank - bRank || (`${a}` < `${b}` ? -1 : 1)).at(-1);

export async function checkAgreement({ world, deleted, choices }: Story) {
  const states = await Promise.all(
    world.devices.map(async ({ store, release }) => ({
      records: (await store.db.getAll('ledger')).map(({ id, hash }) => `${id}.${hash}`),
      settings: Object.entries(await release.storedSettings.read(store)).sort(),
    })),
  );
  const [first, ...rest] = states.map((state) => JSON.stringify(state));
  demand(
    rest.every((state) => state === first),
    'Devices disagree',
  );

  const heads = await world.devices[0].heads();
  const chosen = new Map([
    ...states[0].settings,
    ...heads.map(({ id, version }) => [id, version.meta.pinned] as const),
  ]);
  for (const [subject, made] of choices) {
    if (deleted.has(subject)) continue;
    demand(chosen.get(subject)?.[1] >= latest(made)[1], 'The latest choice did not win', subject);
  }

  const inArea = new Set(
    world.service.keys().flatMap((key) => /^n1\.(.{23})/.exec(key)?.[1] ?? []),
  );
  const expected = states[0].records;
  const exact = inArea.size === expected.length && expected.every((name) => inArea.has(name));
  demand(exact, 'The area does not hold exactly the heads');
}

export function checkCalls({ everyDevice, violations }: Story, untouchable: Set<string>) {
  demand(violations.length === 0, violations[0]);
  for (const { area } of everyDevice) {
    const touched = area.calls.flatMap(({ keys }) => keys).find((key) => untouchable.has(key));
    demand(!touched, 'A key that should be left alone was touched', touched);
    demand(worstBurst(area) <= 90, 'Calls came too fast');
  }
}
