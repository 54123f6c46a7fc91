import type { SavedFile } from '../../../browser/downloads';

export const BACKUP_PREFIX = 'flyleaf-backup';
const DAYS_KEPT = 7;

/** The browser numbers a day's further files: ` (1)` in Chromium, `(1)` in Firefox. */
const NAME = new RegExp(String.raw`[\\/]${BACKUP_PREFIX}-(\d{4}-\d\d-\d\d)( ?\(\d+\))?\.zip$`);

/**
 * The backups that can go: all but those of the last seven days that have one. "Last" is by the
 * order of writing, as a wrong clock may have named a file for any day. A file that the user gave
 * another name stays.
 */
export function oldBackups(files: readonly SavedFile[]): SavedFile[] {
  const dated = files
    .toSorted((a, b) => b.id - a.id)
    .flatMap((file) => {
      const day = NAME.exec(file.path)?.[1];
      return day ? [{ file, day }] : [];
    });
  const kept = [...new Set(dated.map(({ day }) => day))].slice(0, DAYS_KEPT);
  return dated.filter(({ day }) => !kept.includes(day)).map(({ file }) => file);
}
