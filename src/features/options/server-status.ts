import { counted } from '../../base/counted';
import type { ServerConnection } from '../../storage/sync-state/server';
import type { SyncReport } from '../../storage/sync-state/sync-report';
import { fullDateAndTime } from '../../ui/dates';

export interface ServerState {
  connection?: ServerConnection;
  report?: SyncReport;
  /** Why the last press of Connect failed. */
  refusal?: string;
  testing?: boolean;
}

/** `headline` starts with "Connected" or "Not connected", which automation relies on. */
export function describeServer({ connection, report, refusal, testing }: ServerState) {
  if (testing) return { headline: 'Not connected yet. Testing the server…' };
  if (refusal) {
    const detail = connection && `Flyleaf still syncs with ${connection.url} as before.`;
    return { headline: `Not connected. ${refusal}`, detail, error: true };
  }
  if (!connection) return { headline: 'Not connected' };
  if (report?.failure) {
    const { needsUser, message } = report.failure;
    const next = needsUser ? 'Sync waits until you connect again.' : 'Flyleaf will try again.';
    return {
      headline: `${needsUser ? 'Not connected.' : 'Connected, but the last sync failed.'} ${message}`,
      detail: `Your notes are safe on this device. ${next}`,
      error: true,
    };
  }
  const manner = connection.keys ? 'encrypted' : 'not encrypted';
  const connected = `Connected to ${new URL(connection.url).host}, ${manner}.`;
  const trouble = report ? troubleIn(report, Boolean(connection.keys)) : [];
  return {
    headline: [connected, ...trouble].join(' '),
    detail: activityOf(report),
    error: trouble.length > 0,
  };
}

function troubleIn({ unreadable, damaged, outdated }: SyncReport, encrypted: boolean): string[] {
  const why = encrypted
    ? 'could not be decrypted: damaged, tampered with, or written under another key'
    : 'could not be read';
  const trouble = [];
  if (unreadable) trouble.push(`${counted(unreadable, 'file')} on the server ${why}.`);
  if (damaged)
    trouble.push(
      `${counted(damaged, 'file')} on the server could not be used: cut short, damaged or tampered with.`,
    );
  if (trouble.length > 0) trouble.push('No note was changed by that.');
  if (outdated) trouble.push('A newer Flyleaf has written to this folder: update this one.');
  return trouble;
}

function activityOf({ progress, succeededAt }: Partial<SyncReport> = {}): string {
  if (progress) {
    return `Syncing: ${progress.done.toLocaleString()} of ${progress.total.toLocaleString()}…`;
  }
  if (!succeededAt) return 'Syncing…';
  return `Last synced ${fullDateAndTime(succeededAt)}.`;
}
