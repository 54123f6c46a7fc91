import { isConfirmedBy } from '../../src/storage/sync-state/catch-up-report';
import { covers } from '../../src/sync/plan';
import { demand } from './checks';
import type { Device } from './device';
import { current } from './releases';
import type { Story } from './story';

// What must be true of the catch-up. Devices on release 1 take no part in it.

const ledgerOf = async ({ store }: Device) =>
  new Map((await store.db.getAll('ledger')).map((entry) => [entry.id, entry]));

const holds = (ledger, head) => ledger.has(head.id) && covers(ledger.get(head.id), head);

export const takingPart = ({ world }: Story) =>
  world.devices.filter(({ release }) => release === current);

/**
 * A device that is said to have a note has that version or a later one. Until things are `calm`,
 * word of a note lost to damage may be on its way, and a copied profile may be listed twice.
 */
export async function checkReceipts(story: Story, device: Device, { calm = false } = {}) {
  const listed = (await device.report())?.catchUp?.devices ?? [];
  if (listed.length === 0) return;
  const others = [...story.everyDevice].filter((other) => other !== device);
  const ledgers = new Map();
  for (const other of story.everyDevice) ledgers.set(other, await ledgerOf(other));

  for (const head of ledgers.get(device).values()) {
    if (!calm && story.damagedNotes.has(head.id)) continue;
    const receipts = listed.filter((other) => isConfirmedBy(other, head.id, head.stamp));
    const holders = others.filter((other) => holds(ledgers.get(other), head));
    for (const { id } of receipts) {
      const writers = [...story.cardWriters.get(id)];
      const isTrue = writers.some((writer) => holds(ledgers.get(writer), head));
      demand(isTrue, 'A receipt names a device that lacks the note', head.id);
    }
    const counted = receipts.filter(({ id }) => !story.forgottenIds.has(id));
    demand(!calm || counted.length <= holders.length, 'A device is counted twice', head.id);
  }
}

/** Notes in a newer format are not passed on. */
async function holdingsOf(story: Story, device: Device) {
  const heads = [...(await ledgerOf(device)).values()];
  const shared = heads.filter(({ id }) => !story.foreignKeys.has(`n2.${id}.anything`));
  return shared.map(({ id, hash }) => `${id}.${hash}`).join();
}

export async function haveCaughtUp(story: Story) {
  const all = await Promise.all(takingPart(story).map((device) => holdingsOf(story, device)));
  return new Set(all).size <= 1;
}

/** However full the area, every device has every note and deletion, and says so. */
export async function checkCaughtUp(story: Story) {
  demand(await haveCaughtUp(story), 'A device has not caught up');
  if (story.hasNewerNotes) return;
  const devices = takingPart(story);
  const reports = await Promise.all(devices.map(async (it) => (await it.report()).catchUp));
  const ids = reports.map(({ self }) => self.id);
  demand(new Set(ids).size === ids.length, 'Two devices share an id');
  for (const { self, devices: listed } of reports) {
    const isComplete = (id) => listed.some((it) => it.id === id && it.state === 'complete');
    const unsaid = ids.find((id) => id !== self.id && !isComplete(id));
    demand(!unsaid, 'A device that has caught up is not shown as complete', unsaid);
  }
}

export function checkRoomGivenBack({ world }: Story) {
  demand(!world.service.keys().some((key) => key.startsWith('p1.')), 'Slots stay in the area');
}
