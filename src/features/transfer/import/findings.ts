import { exceedsNoteLimit, normalizeText } from '../../../notes/text';
import type { ExportedNote, ImportedNote } from '../../../notes/transferred';
import { identityOf, type TextParts } from '../identity/identity';
import type { SourceFile } from '../files/source-file';
import type { NotePictures, RestoredPicture } from '../pictures/note-pictures';
import { withoutEmbeddedData } from '../pictures/references';
import type { WrittenDate } from './date-order';
import { readDate } from './dates';
import { LimitError, MOST_FILES, MOST_NOTES, MOST_TEXT_BYTES, NOTE_TOO_LARGE } from './limits';
import { tagOf, withProperties, withTags, withTitle } from './note-text';

export interface Remark {
  name: string;
  reason: string;
}

/** A note as a format found it. Dates are as written there. */
export interface SourceNote extends TextParts {
  /** Tells the note from others with the same text. The same each time it is imported. */
  path: string;
  /** The parts as release 1 read them, where that may differ. They decide the note's id. */
  identity?: Partial<TextParts>;
  former?: FormerNote;
  created?: unknown;
  modified?: unknown;
  /** All those that may have the day or the month first, the best of each field first. */
  dates?: WrittenDate[];
  pinned?: boolean;
  /** Its `tags` then end with `ARCHIVED_TAG`. */
  archived?: boolean;
  trashed?: boolean;
  /** What links in other notes call this one: its file's label, or a URL of its app. */
  addresses?: string[];
  /** Its folders and its name, where its writer chose them. Links and folder tags go by these. */
  place?: string[];
  pictures?: NotePictures;
}

/** Its text is still without its pictures. `name` is what the user is shown. */
export type FoundNote = ImportedNote &
  Pick<SourceNote, 'addresses' | 'place' | 'dates' | 'pictures'> & {
    name: string;
    folderTag?: string;
  };

/** What release 1 made of a file that is now refused, or read as a part of its app's export. */
export type FormerNote = Pick<FoundNote, 'path' | 'identity' | 'addresses'>;

/** Lets the page breathe during long work. Rejects to cancel that work. */
export type Pause = () => Promise<void>;

export const ATTACHMENT =
  'An attachment. Flyleaf keeps text, and PNG, JPEG, GIF, WebP, AVIF and SVG pictures.';

export const fitsNote = (text: string): boolean =>
  !exceedsNoteLimit(text) || !exceedsNoteLimit(withoutEmbeddedData(text));

/** All that an import has read so far, held to the limits. Nothing is stored until it is whole. */
export class Findings {
  readonly notes: FoundNote[] = [];
  readonly formers: FormerNote[] = [];
  /** From Flyleaf's own exports. */
  readonly exported: ExportedNote[] = [];
  /** Unread: only those that a note shows are stored. */
  readonly pictureFiles: SourceFile[] = [];
  /** Those of them that Flyleaf's own exports list. */
  readonly restoredPictures: RestoredPicture[] = [];
  /** Those that need no remark: copies that our exports make for other programs, or named already. */
  readonly pictureCopies: SourceFile[] = [];
  readonly skipped: Remark[] = [];
  /** About things that were imported, but perhaps not as the user expects. */
  readonly notices: Remark[] = [];
  private used = { notes: 0, text: 0, files: 0 };

  constructor(readonly pause: Pause) {}

  skip(name: string, reason: string): void {
    this.skipped.push({ name, reason });
  }

  notice(name: string, reason: string | undefined): void {
    if (reason) this.notices.push({ name, reason });
  }

  /** Throws if this much more would pass a limit. */
  expect({ notes = 0, text = 0, files = 0 }): void {
    if (this.used.text + text > MOST_TEXT_BYTES) throw new LimitError('text');
    if (this.used.notes + notes > MOST_NOTES) throw new LimitError('notes');
    if (this.used.files + files > MOST_FILES) throw new LimitError('files');
  }

  spend(kind: 'notes' | 'text' | 'files', amount: number): void {
    this.expect({ [kind]: amount });
    this.used[kind] += amount;
  }

  /** Returns a function that forgets all that was gathered after this call. */
  mark(): () => void {
    const used = { ...this.used };
    const pictures = [this.pictureFiles, this.restoredPictures, this.pictureCopies];
    const lists = [
      this.notes,
      this.formers,
      this.exported,
      this.skipped,
      this.notices,
      ...pictures,
    ];
    const lengths = lists.map((list) => list.length);
    return () => {
      this.used = used;
      lists.forEach((list, index) => (list.length = lengths[index] ?? 0));
    };
  }

  date(name: string, written: unknown): number | undefined {
    if (typeof written === 'number' && written > 1e11 && written < 1e14) return Math.floor(written);
    if (!written || written === '0') return undefined;
    const reading = readDate(written);
    if ('time' in reading) return reading.time;
    this.notice(name, reading.problem);
    return undefined;
  }

  add(name: string, draft: SourceNote): void {
    const titled = withTitle(draft.title ?? '', normalizeText(draft.body));
    const tagged = withTags(titled, this.tagsOf(name, draft.tags ?? []));
    const text = normalizeText(withProperties(tagged, draft.properties));
    if (!text.trim()) return this.skip(name, 'Empty.');
    if (!fitsNote(text)) return this.skip(name, NOTE_TOO_LARGE);
    this.spend('notes', 1);
    const created = this.date(name, draft.created);
    const modified = this.date(name, draft.modified) ?? created;
    const { path, pinned = false, trashed = false, addresses, place, dates, pictures } = draft;
    const { archived } = draft;
    const fields = {
      created: created ?? modified,
      modified,
      pinned,
      ...(archived && { archived }),
    };
    const identity = identityOf({ ...draft, ...draft.identity });
    this.notes.push({
      name,
      path,
      identity,
      loneIdentity: addresses && identity.includes('[') ? identity : undefined,
      text,
      fields,
      trashed,
      addresses,
      place,
      dates,
      pictures,
      former: draft.former,
    });
  }

  /** No note is made of it, but the ids of the notes that link to it depend on its title. */
  addFormer(draft: SourceNote): FormerNote {
    const { path, addresses } = draft;
    const former = { path, addresses, identity: identityOf({ ...draft, ...draft.identity }) };
    this.formers.push(former);
    return former;
  }

  private tagsOf(name: string, labels: string[]): string[] {
    return labels.flatMap((label) => {
      const written = label.trim().replace(/^#+/, '').normalize();
      const tag = tagOf(written);
      if (tag !== written) {
        const fate = tag ? `became #${tag}` : 'has no letter or digit, and was left out';
        this.notice(name, `The tag “${written}” ${fate}.`);
      }
      return tag || [];
    });
  }
}
