import {
  groupOf,
  type Backlog,
  type CatchUpReport,
} from '../../storage/sync-state/catch-up-report';
import type { Changes, OtherDevice } from '../../storage/sync-state/catch-up-report';
import type { SealedEntry } from '../../storage/sync-state/records';
import type { Holdings } from './holdings';
import { unfinishedRecords } from './incoming';
import type { Peer } from './peers';
import { lackedBy } from './pictures/report';
import type { OwnPictures } from './pictures/trade';
import type { CatchUpState } from './state';

export interface DeviceNames {
  own: string;
  others: Record<string, string>;
}

interface Standing {
  peers: Peer[];
  holdings: Holdings;
  pictures: OwnPictures;
  names: DeviceNames;
}

const NO_CHANGES: Changes = { notes: 0, deletions: 0 };

const size = ({ notes, deletions }: Changes) => notes + deletions;

function count(heads: SealedEntry[]): Changes {
  const deletions = heads.filter(({ deleted }) => deleted).length;
  return { notes: heads.length - deletions, deletions };
}

const newsFor = ({ lacks }: Peer) => lacks.filter(({ hadIt }) => !hadIt).map(({ head }) => head);

/** A peer has something for us for each head that it has more, and each that it has moved on from. */
function newsFrom({ card, lacks }: Peer, ours: Holdings): Changes {
  const all = Math.max(0, size(card) - size(ours) + lacks.filter(({ hadIt }) => hadIt).length);
  const deletions = Math.min(all, Math.max(0, card.deletions - ours.deletions));
  return { notes: all - deletions, deletions };
}

/**
 * Only equal digests confirm a head, as a filter admits some that it was never given. But a filter
 * is sure of what it lacks, so it takes a confirmation back: that device may have lost the note.
 */
function confirmedBy({ known, lacks }: Peer): number[] {
  const confirmed = [...known.matched];
  for (const { head } of lacks) {
    const group = groupOf(head.id);
    confirmed[group] = Math.max(0, Math.min(confirmed[group] ?? 0, head.stamp - 1));
  }
  return confirmed;
}

function backlog(state: CatchUpState, which: 'toCome' | 'toSend', changes: Changes): Backlog {
  const left = size(changes);
  const total = (state.peaks[which] = left > 0 ? Math.max(left, state.peaks[which]) : 0);
  return { ...changes, progress: { done: total - left, total } };
}

/** `inWindow` tells the heads that need no turn. */
export function reportOn(
  state: CatchUpState,
  { peers, holdings, pictures, names }: Standing,
  inWindow: (head: SealedEntry) => boolean,
): CatchUpReport {
  const devices = Object.entries(state.devices).map(([id, known]): OtherDevice => {
    const peer = peers.find((it) => it.id === id);
    const listed = { id, name: names.others[id] ?? known.name, seenAt: known.seenAt };
    if (!peer) return { ...listed, state: 'away', lacks: NO_CHANGES, confirmed: [] };
    return {
      ...listed,
      state: peer.differs || peer.trade.due.length > 0 ? 'catching-up' : 'complete',
      lacks: count(newsFor(peer)),
      confirmed: confirmedBy(peer),
      pictures: lackedBy(peer, pictures),
    };
  });
  const news = peers.map((peer) => newsFrom(peer, holdings));
  const [toCome = NO_CHANGES] = news.sort((a, b) => size(b) - size(a));
  const toSend = count([...new Set(peers.flatMap(newsFor))].filter((head) => !inWindow(head)));
  const report: CatchUpReport = {
    self: { id: state.device, name: names.own },
    devices: devices.sort((a, b) => b.seenAt - a.seenAt),
    everAnswered: state.everAnswered,
    toCome: backlog(state, 'toCome', toCome),
    toSend: backlog(state, 'toSend', toSend),
  };
  const parcels = unfinishedRecords(state);
  if (toCome.notes > 0 && parcels.length > 0) {
    report.largeNotes = {
      done: parcels.reduce((sum, { stored }) => sum + stored.length, 0),
      total: parcels.reduce((sum, parcel) => sum + parcel.count, 0),
    };
  }
  return report;
}

/** For a pass that could not compare, as it left heads unsealed. No card has confirmed those. */
export function withUnsealedHeads(last: CatchUpReport): CatchUpReport {
  const devices = last.devices.map((device): OtherDevice =>
    device.state === 'complete' ? { ...device, state: 'catching-up' } : device,
  );
  return { ...last, devices };
}
