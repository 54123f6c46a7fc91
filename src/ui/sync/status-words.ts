// The words of the footer, which start-up loads. Those of the dialog are in detail-words.ts.
import { counted } from '../../base/counted';
import type { Backlog, NoteStatus, PictureDelay, Progress } from '../../state/sync-status';
import type { SyncReport } from '../../state/sync-status';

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

const DELAYS: Record<PictureDelay, string> = {
  'to-follow': 'pictures to follow',
  'too-large': 'a picture needs a server',
  unlinked: 'a picture needs a link',
};

export function describeStatus(status: NoteStatus): string {
  const { code, otherDevices, pictures, onlyIn, failing } = status;
  if (code === 'unwritten' && !failing) return 'Sync pending: nothing written yet';
  const parts = [STATUSES[code]];
  if (otherDevices) parts.push(`on ${counted(otherDevices, 'other device')}`);
  if (pictures) parts.push(DELAYS[pictures]);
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

/** The pictures on their way in either direction. One may be coming by both remotes. */
export function picturesUnderWay(reports: SyncReport[]): News[] {
  const all = reports.flatMap(({ pictures }) => pictures ?? []);
  const toCome = new Set(all.flatMap(({ coming }) => coming)).size;
  const toSend = Math.max(0, ...all.map((it) => it.toSend));
  const progress = reports[0]?.pictures?.parts;
  return [
    ...(toCome ? [{ text: `${counted(toCome, 'picture')} still to come`, progress }] : []),
    ...(toSend ? [{ text: `${counted(toSend, 'picture')} still to send` }] : []),
  ];
}

/** The one thing worth saying about the whole notebook, if there is any. */
export function newsIn(reports: SyncReport[]): News | undefined {
  if (reports.some(({ outdated }) => outdated)) return { text: 'Update needed' };
  if (reports.some(mayWithholdNotes)) return { text: 'Notes may be missing' };
  const catchUp = reports[0]?.catchUp;
  const ofNotes =
    catchUp && (newsOf(catchUp.toCome, 'still to come') ?? newsOf(catchUp.toSend, 'still to send'));
  const isHeldUp = reports.some(({ pictures }) => pictures?.problem ?? pictures?.damaged);
  return ofNotes ?? (isHeldUp ? { text: 'Pictures held up' } : picturesUnderWay(reports)[0]);
}
