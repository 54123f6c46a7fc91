import { isConfirmedBy, type CatchUpReport } from '../storage/sync-state/catch-up-report';
import { isSealed } from '../storage/sync-state/records';
import type { LedgerEntry } from '../storage/db/schema';
import {
  staysBehind,
  type NoteSyncState,
  type SyncReport,
} from '../storage/sync-state/sync-report';
import { fits } from './cost';
import { covers, type Plan } from './plan';
import type { Remote } from './remote';

/** The part of a report that a finished pass finds out. */
export type PassOutcome = Omit<
  SyncReport,
  'label' | 'progress' | 'failure' | 'succeededAt' | 'nextPassAt'
>;

export const NO_OUTCOME: PassOutcome = {
  serial: 0,
  usual: 'pending',
  exceptions: {},
  behind: 0,
  waiting: 0,
  damaged: 0,
  unreadable: 0,
  outdated: false,
};

/** `present` names the sound records that the remote holds after the pass. */
export function outcomeOf(
  remote: Remote,
  plan: Plan,
  present: Set<string>,
  catchUp?: CatchUpReport,
): PassOutcome {
  const { budget } = remote;
  const { serial, ledger, kept, room, leftAlone, newerNotes } = plan;
  const devices = catchUp?.devices ?? [];
  const groups = new Map<NoteSyncState, string[]>();

  function syncStateOf(head: LedgerEntry): NoteSyncState {
    if (newerNotes.has(head.id)) return 'newer-format';
    if (devices.some((device) => isConfirmedBy(device, head.id, head.stamp))) return 'sent';
    // Unsealed heads rank below the others. If one of those found no room, these hardly will.
    if (!isSealed(head)) return groups.has('no-room') ? 'no-room' : 'pending';
    const record = kept.get(head.id)?.find((candidate) => covers(candidate, head));
    if (record) return present.has(record.name) ? 'sent' : 'pending';
    if (devices.length > 0) return 'queued';
    return budget && room && !fits(budget.costOf(head.size), room) ? 'too-large' : 'no-room';
  }

  const live = [...ledger.values()].filter(({ deleted }) => !deleted);
  for (const head of [...live.filter(isSealed), ...live.filter((it) => !isSealed(it))]) {
    const state = syncStateOf(head);
    if (!groups.get(state)?.push(head.id)) groups.set(state, [head.id]);
  }
  const bySize = [...groups].sort(([, a], [, b]) => b.length - a.length);
  return {
    serial,
    usual: bySize[0]?.[0] ?? 'pending',
    exceptions: Object.fromEntries(
      bySize.slice(1).flatMap(([state, ids]) => ids.map((id) => [id, state])),
    ),
    behind: bySize.reduce((sum, [it, ids]) => sum + (staysBehind(it) ? ids.length : 0), 0),
    waiting: groups.get('pending')?.length ?? 0,
    damaged: leftAlone.filter(({ state }) => state === 'damaged').length,
    unreadable: leftAlone.filter(({ state }) => state === 'unreadable').length,
    outdated: newerNotes.size > 0,
    catchUp,
  };
}
