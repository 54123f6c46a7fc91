import { counted } from '../../base/counted';
import type { ServerConnection } from '../../storage/sync-state/server';
import type { SyncFailure, SyncReport } from '../../storage/sync-state/sync-report';
import type { FolderFound } from '../../sync/remotes/webdav/messages';
import { fullDateAndTime } from '../../ui/dates';
import { troubleWithPictures } from '../../ui/sync/picture-trouble';
import { picturesUnderWay } from '../../ui/sync/status-words';

export interface ServerState {
  connection?: ServerConnection;
  report?: SyncReport;
  /** How many of the report's unreadable files the server lists, but does not hand out. */
  withheld?: number;
  /** Why the last press of Connect failed. */
  refusal?: string;
  /** What the last press of Connect found, if it worked. */
  found?: FolderFound;
  testing?: boolean;
}

interface ServerStatus {
  headline: string;
  detail?: string;
  error?: boolean;
}

/** `headline` starts with "Connected" or "Not connected", which automation relies on. */
export function describeServer(state: ServerState): ServerStatus {
  const { connection, refusal, testing } = state;
  if (testing) return { headline: 'Not connected yet. Testing the server…' };
  const live = describeConnection(state);
  if (!refusal) return live;
  // The saved connection outlives a refusal, and may be failing too.
  const detail =
    connection && `The saved server, ${connection.url}: ${live.headline} ${live.detail}`;
  return { headline: `Not connected. ${refusal}`, detail, error: true };
}

function describeFound({ isNew, notes }: FolderFound): string {
  if (isNew) return 'Created a new folder.';
  if (notes === 0) return 'The folder held no notes.';
  return `Joined a folder with ${counted(notes, 'note')}, counting any that were deleted.`;
}

function nextStep({ needsUser, loginRefused }: SyncFailure): string {
  if (needsUser) return 'Sync waits until you connect again.';
  if (!loginRefused) return 'Flyleaf will try again.';
  return (
    'If the password has changed, enter it and connect again. ' +
    'Some servers say this when they are busy, so Flyleaf also tries again now and then.'
  );
}

function describeConnection({ connection, report, found, withheld }: ServerState): ServerStatus {
  if (!connection) return { headline: 'Not connected' };
  if (report?.failure) {
    const { needsUser, loginRefused, message } = report.failure;
    return {
      headline: `${needsUser || loginRefused ? 'Not connected.' : 'Connected, but the last sync failed.'} ${message}`,
      detail: `Your notes are safe on this device. ${nextStep(report.failure)}`,
      error: true,
    };
  }
  const manner = connection.keys ? 'encrypted' : 'not encrypted';
  const connected = `Connected to ${new URL(connection.url).host}, ${manner}.`;
  const place = found?.inside
    ? [`Flyleaf uses the folder “${found.inside}” inside that address.`]
    : [];
  const trouble = report ? troubleIn(report, Boolean(connection.keys), withheld) : [];
  const pictures = picturesUnderWay(report ? [report] : []);
  return {
    headline: [connected, ...(found ? [describeFound(found)] : []), ...place, ...trouble].join(' '),
    detail: [activityOf(report), ...pictures.map(({ text }) => `${text}.`)].join(' '),
    error: trouble.length > 0,
  };
}

function troubleIn(report: SyncReport, encrypted: boolean, withheld = 0): string[] {
  const { damaged, outdated } = report;
  const missing = Math.min(withheld, report.unreadable ?? 0);
  const unreadable = (report.unreadable ?? 0) - missing;
  const why = encrypted
    ? 'could not be decrypted: damaged, tampered with, or written under another key'
    : 'could not be read';
  const trouble = [];
  if (missing) {
    trouble.push(
      `The server lists ${counted(missing, 'file')} that it does not hand out, ` +
        'so notes may be missing or out of date here.',
    );
  }
  if (unreadable) trouble.push(`${counted(unreadable, 'file')} on the server ${why}.`);
  if (damaged)
    trouble.push(
      `${counted(damaged, 'file')} on the server could not be used: cut short, damaged or tampered with.`,
    );
  if (trouble.length > 0) trouble.push('No note was changed by that.');
  trouble.push(...troubleWithPictures(report));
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
