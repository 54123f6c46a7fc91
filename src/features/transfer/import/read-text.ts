import { causeOf } from '../../../base/errors';
import type { Bytes } from '../../../base/digest';
import { decodeText } from '../files/encoding';
import type { Findings } from './findings';
import { LimitError, NOTE_FILE_BYTES, NOTE_TOO_LARGE } from './limits';
import { readBytes, type SourceFile } from '../files/source-file';

export function isBinary(text: string): boolean {
  const start = text.slice(0, 4096);
  const controls = start.match(/[^\P{Cc}\t-\r\u0080-\u009f]/gu)?.length ?? 0;
  return start.startsWith('%PDF-') || controls > start.length / (start.includes('\0') ? 100 : 10);
}

export async function readNoteBytes(file: SourceFile, findings: Findings): Promise<Bytes> {
  if (file.size > NOTE_FILE_BYTES) throw new Error(NOTE_TOO_LARGE);
  findings.spend('text', file.size);
  return readBytes(file);
}

export function textOf(bytes: Bytes, name: string, findings: Findings): string {
  const { text, doubt } = decodeText(bytes);
  if (isBinary(text)) throw new Error('Not a text file.');
  findings.notice(name, doubt);
  return text;
}

/** One bad file does not stop the rest, but a limit or Cancel does. */
export async function attempt(
  findings: Findings,
  name: string,
  read: () => unknown,
): Promise<void> {
  await findings.pause();
  try {
    await read();
  } catch (error) {
    if (error instanceof LimitError) throw error;
    await findings.pause();
    findings.skip(name, causeOf(error));
  }
}
