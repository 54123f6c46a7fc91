import { noteText } from '../bench/rig/prose';
import { worstBurst } from './checks';
import { current, release1 } from './releases';
import { HOUR, MINUTE, SECOND } from './clock';
import { addNotes, addPictureNote, append, many, picturesOn, recordsOn } from './scenes';
import { World } from './world';

export interface Transfer {
  notes: number;
  /** The sizes of pictures, which one more note shows. */
  pictures?: number[];
  /** The devices take turns, and are never on together. */
  apart?: boolean;
  /** The receiver compresses otherwise than the sender, so it cannot take bundles. */
  noBundles?: boolean;
}

/** Takes a notebook of 1 KB notes to a new device, on the fake clock. */
export async function measureTransfer({ notes, pictures = [], apart, noBundles }: Transfer) {
  const world = new World(1, { idleStops: true, quickReads: true });
  const sender = await world.addDevice();
  const texts = many(notes, (index) => noteText(`Note ${index}`, 1024, index));
  for (let at = 0; at < notes; at += 500) await addNotes(sender, texts.slice(at, at + 500));
  if (pictures.length > 0) await addPictureNote(sender, pictures);
  await world.settle();
  await world.clock.advance(3 * HOUR);
  sender.area.calls = [];

  const start = world.clock.time;
  const receiver = await world.addDevice();
  if (noBundles) receiver.level = 0;
  const hasAll = async () =>
    ((await receiver.store.db.get('state', 'totals'))?.count ?? 0) >= notes &&
    (await picturesOn(receiver)).length === pictures.length;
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
  if (!(await hasAll()) || `${await recordsOn(receiver)}` !== `${await recordsOn(sender)}`) {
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

/** The calls of two devices that are on together with 50 notes, for 60 bursts of typing on each. */
export async function measureOrdinaryDay({ onRelease1 = false }) {
  const world = new World(1, { idleStops: true, quickReads: true });
  const release = onRelease1 ? release1 : current;
  const devices = [await world.addDevice(null, release), await world.addDevice(null, release)];
  const texts = many(50, (index) => noteText(`Note ${index}`, 1024, index));
  const ids = await addNotes(devices[0], texts);
  await world.settle();
  const before = world.writes();
  for (let sitting = 0; sitting < 12; sitting++) {
    for (let burst = 0; burst < 10; burst++) {
      await append(devices[sitting % 2], ids[sitting], ' more');
      await world.together(30 * SECOND);
    }
    await world.together(HOUR);
  }
  return { calls: world.writes() - before };
}
