import { counted as grouped } from '../../../base/counted';
import type { Taggable } from '../../../storage/notes/import-tags';
import type { Arrival, Undone } from '../../../storage/notes/imports';
import type { Remark } from './findings';

export interface ImportReport {
  arrivals: Taggable[];
  /** How many this device did not have before. */
  pictures?: number;
  skipped: Remark[];
  notices: Remark[];
  /** Why it ended early, as a sentence. */
  stopped?: string;
  failed?: boolean;
  undone?: Undone[];
  /** What came of turning folders into tags, or of undoing that. */
  tagging?: { done?: boolean; failure?: string };
}

/** In plain digits, because scripts read `Imported <count>`. */
const counted = (count: number, noun: string) => grouped(count, noun).replaceAll(',', '');
const were = (count: number) => `${count} ${count === 1 ? 'was' : 'were'}`;

function undoneSummary({ arrivals, undone = [] }: ImportReport) {
  const kept = undone.filter((fate) => fate === 'kept').length;
  const restored = arrivals.filter(({ fate, undo }) => fate === 'new' && !undo).length;
  const illustrated = arrivals.filter(({ gainedPictures }) => gainedPictures).length;
  return [
    `Import undone: ${counted(undone.length - kept, 'note')} removed.`,
    kept > 0 && `${were(kept)} changed since, and kept.`,
    restored > 0 && `${were(restored)} restored from a Flyleaf export, and kept.`,
    illustrated > 0 && `The pictures added to ${counted(illustrated, 'earlier note')} were kept.`,
  ];
}

function importSummary({ arrivals, pictures = 0, skipped, stopped }: ImportReport, behind: number) {
  const count = (wanted: Arrival['fate']) => arrivals.filter(({ fate }) => fate === wanted).length;
  const [added, trashed, present, updated] = [
    count('new'),
    count('trashed'),
    count('present'),
    count('updated'),
  ];
  const illustrated = arrivals.filter(({ gainedPictures }) => gainedPictures).length;
  const archived = arrivals.filter((it) => it.archived && it.fate === 'new').length;
  const raw = arrivals.filter(({ isRaw }) => isRaw).length;
  const isAnything = added + trashed + updated + pictures + illustrated > 0;
  return [
    isAnything ? `Imported ${counted(added, 'note')}.` : 'Nothing imported.',
    archived > 0 && `${were(archived)} archived; search for is:archived to see the archive.`,
    pictures > 0 && `Stored ${counted(pictures, 'picture')}.`,
    stopped,
    trashed > 0 && `${counted(trashed, 'deleted note')} went to the trash.`,
    updated > 0 && `${were(updated)} brought up to date from the export.`,
    present > 0 && `${were(present)} already here.`,
    illustrated > 0 && `Pictures were added to ${illustrated} of those.`,
    raw > 0 &&
      `An earlier release imported ${raw} of those as raw files. To have the real notes, delete all that it made of this export, keys and settings too, and import again.`,
    behind > 0 &&
      `${behind} ${behind === 1 ? 'does' : 'do'} not sync until another device answers; all are safe on this device.`,
    skipped.length > 0 && `Skipped ${counted(skipped.length, 'item')}.`,
  ];
}

/** `behind` is how many of the new notes found no room in sync. */
export function summaryOf(report: ImportReport, behind = 0): string {
  const sentences = report.undone ? undoneSummary(report) : importSummary(report, behind);
  return sentences.filter(Boolean).join(' ');
}

export const hasFolderTags = ({ arrivals }: ImportReport) => arrivals.some(({ tagged }) => tagged);

/** Empty if there is no folder to make a tag of. */
export function foldersInWords({ arrivals, tagging, undone }: ImportReport): string {
  const tags = arrivals.flatMap(({ tag }) => tag ?? []);
  if (tags.length === 0 || undone) return '';
  const example = `such as #${tags.find((tag) => tag.includes('/')) ?? tags[0]}`;
  const tagged = arrivals.filter((arrival) => arrival.tagged).length;
  let words = `${counted(tags.length, 'note')} came from folders, which can become tags ${example}.`;
  if (tagged > 0) words = `Tagged ${counted(tagged, 'note')} by folder.`;
  else if (tagging?.done) words = 'No note needed a tag for its folder.';
  return [words, tagging?.failure].filter(Boolean).join(' ');
}

/** Each reason once, with the names that it applies to. */
export function byReason(remarks: Remark[]): [reason: string, names: string[]][] {
  const groups = Map.groupBy(remarks, ({ reason }) => reason);
  return Array.from(groups, ([reason, group]) => [reason, group.map(({ name }) => name)]);
}
