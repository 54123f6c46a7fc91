import { noteText } from '../bench/rig/prose';
import { worstBurst } from './checks';
import { HOUR, MINUTE } from './clock';
import { addNotes, many, recordsOn } from './scenes';
import { World } from './world';

export interface Transfer {
  notes: number;
  /** The devices take turns, and are never on together. */
  apart?: boolean;
  /** The receiver compresses otherwise than the sender, so it cannot take bundles. */
  noBundles?: boolean;
}

/** Takes a notebook of 1 KB notes to a new device, on the fake clock. */
export async function measureTransfer({ notes, apart, noBundles }: Transfer) {
  const world = new World(1, { idleStops: true, quickReads: true });
  const sender = await world.addDevice();
  const texts = many(notes, (index) => noteText(`Note ${index}`, 1024, index));
  for (let at = 0; at < notes; at += 500) await addNotes(sender, texts.slice(at, at + 500));
  await world.settle();
  await world.clock.advance(3 * HOUR);
  sender.area.calls = [];

  const start = world.clock.time;
  const receiver = await world.addDevice();
  if (noBundles) receiver.level = 0;
  const hasAll = async () => (await receiver.store.db.get('state', 'totals'))?.count === notes;
  let roundTrips = 0;
  if (apart) {
    await Promise.all([sender.quit(), receiver.quit()]);
    // The sender's first sitting is over, so this visit ends the first round trip.
    for (; roundTrips < 100 && !(await hasAll()); roundTrips++) {
      if (roundTrips > 0) await world.sitting(sender);
      await world.sitting(receiver);
    }
  } else {
    await world.together(12 * HOUR, hasAll);
  }
  if (`${await recordsOn(receiver)}` !== `${await recordsOn(sender)}`) {
    throw new Error('The notebook did not arrive.');
  }
  return {
    minutes: (world.clock.time - start) / MINUTE,
    roundTrips,
    senderCalls: sender.area.calls.length,
    receiverCalls: receiver.area.calls.length,
    burst: Math.max(worstBurst(sender.area), worstBurst(receiver.area)),
  };
}
