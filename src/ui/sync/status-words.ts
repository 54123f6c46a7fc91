// The words of the footer, which start-up loads. Those of the dialog are in detail-words.ts.
import { counted } from '../../base/counted';
import type { Backlog, NoteStatus, Progress, SyncReport } from '../../state/sync-status';

/** Automation relies on the four beginnings. */
const STATUSES: Record<NoteStatus['code'], string> = {
  unwritten: 'Sync pending',
  pending: 'Sync pending',
  sent: 'Sent to sync',
  failed: 'Sync failed',
  'no-room': 'Not in sync: no room',
  'too-large': 'Not in sync: too large',
  'newer-format': 'Not in sync: update Flyleaf',
};

export function describeStatus({ code, otherDevices, onlyIn, failing }: NoteStatus): string {
  if (code === 'unwritten' && !failing) return 'Sync pending: nothing written yet';
  const parts = [STATUSES[code]];
  if (otherDevices) parts.push(`on ${counted(otherDevices, 'other device')}`);
  if (failing && code !== 'failed') parts.push(`${failing} failed`);
  else if (onlyIn) parts.push(`${onlyIn} only`);
  return parts.join(' · ');
}

export interface News {
  text: string;
  progress?: Progress;
}

function newsOf({ notes, deletions, progress }: Backlog, ending: string): News | undefined {
  if (notes + deletions === 0) return undefined;
  const changes = notes > 0 ? counted(notes, 'note') : counted(deletions, 'deletion');
  return { text: `${changes} ${ending}`, progress };
}

/** Of a server, which alone has `succeededAt`. The browser's area has cards to tell what is missing. */
export const mayWithholdNotes = ({ unreadable, succeededAt }: SyncReport) =>
  unreadable > 0 && succeededAt !== undefined;

/** The one thing worth saying about the whole notebook, if there is any. */
export function newsIn(reports: SyncReport[]): News | undefined {
  if (reports.some(({ outdated }) => outdated)) return { text: 'Update needed' };
  if (reports.some(mayWithholdNotes)) return { text: 'Notes may be missing' };
  const catchUp = reports[0]?.catchUp;
  if (!catchUp) return undefined;
  return newsOf(catchUp.toCome, 'still to come') ?? newsOf(catchUp.toSend, 'still to send');
}
