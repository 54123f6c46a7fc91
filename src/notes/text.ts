export const NOTE_LIMIT_BYTES = 5 * 1024 * 1024;
export const NOTE_LIMIT_LABEL = '5 MB';

/** Text as notes hold it. CodeMirror drops `\r`, which would shift every position after it. */
export function normalizeText(text: string): string {
  return text.replace(/\r\n?/g, '\n').toWellFormed();
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    // Each half of a surrogate pair stands for two of its four bytes.
    if (unit >= 0x800 && (unit < 0xd800 || unit > 0xdfff)) bytes += 2;
    else if (unit >= 0x80) bytes += 1;
  }
  return bytes;
}

/** The limit refuses input only, never a merge or a deletion. */
export function exceedsNoteLimit(text: string): boolean {
  if (text.length * 3 <= NOTE_LIMIT_BYTES) return false;
  return text.length > NOTE_LIMIT_BYTES || utf8Length(text) > NOTE_LIMIT_BYTES;
}
