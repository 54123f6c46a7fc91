import { counted } from '../../base/counted';
import type { SyncReport } from '../../state/sync-status';

/** What keeps pictures from going through a remote, for the sync dialog and for Options. */
export function troubleWithPictures({ pictures }: SyncReport): string[] {
  const trouble: string[] = [];
  if (pictures?.problem) {
    trouble.push(`Pictures are held up: ${pictures.problem} Flyleaf will try again.`);
  }
  if (pictures?.damaged) {
    trouble.push(
      `${counted(pictures.damaged, 'picture')} on the server could not be used. ` +
        'A device that has a sound copy puts it back at its next sync.',
    );
  }
  return trouble;
}
