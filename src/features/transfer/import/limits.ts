import { NOTE_LIMIT_BYTES, NOTE_LIMIT_LABEL } from '../../../notes/text';

export const MOST_NOTES = 50_000;
export const MOST_TEXT_BYTES = 500 * 1024 * 1024;
export const MOST_ARCHIVE_DEPTH = 3;
/** Attachments count too, so that listing an archive takes bounded memory. */
export const MOST_FILES = 500_000;

/** UTF-16 or CRLF can make a file twice the size of the note in it. */
export const NOTE_FILE_BYTES = 2 * NOTE_LIMIT_BYTES + 4;
/** HTML and markdown may have their pictures embedded. */
export const HTML_FILE_BYTES = 10 * NOTE_LIMIT_BYTES;

export const NOTE_TOO_LARGE = `Larger than the limit of ${NOTE_LIMIT_LABEL} for a note.`;

/** Refuses the whole of a chosen file or archive, where another error skips one file of it. */
export class LimitError extends Error {
  override name = 'LimitError';

  constructor(limit: 'notes' | 'text' | 'files') {
    const amounts = { notes: '50,000 notes', text: '500 MB of text', files: '500,000 files' };
    super(`Over the limit of ${amounts[limit]} for one import. Import it in parts.`);
  }
}
