import { comparable } from '../search/comparable';

export const UNTITLED = 'Untitled';

const SHOWN_LENGTH = 160;
/** Marks are stripped from this much of a line, so a huge line costs no more than a short one. */
const READ_LENGTH = 600;
const LINES_READ = 40;

/** A line of markdown as it reads, without its marks. */
export function plainLine(line: string): string {
  if (/^\s*(?:```|~~~|[-=*_|:\s]{3,}$)/.test(line.slice(0, READ_LENGTH))) return '';
  const escaped: string[] = [];
  return line
    .slice(0, READ_LENGTH)
    .replace(/\\([!-/:-@[-`{-~])/g, (_, mark: string) => (escaped.push(mark), '\0'))
    .replace(/^\s*(?:>\s*|(?:#{1,6}|[-*+]|\d{1,9}[.)])(?:\s+|$))*(?:\[[ xX]+\](?:\s+|$))?/, '')
    .replace(/\s#+\s*$/, '')
    .replace(/\[\[(?:[^[\]|]*\|)?([^[\]]+)\]\]/g, '$1')
    .replace(/!?\[([^[\]]*)\]\([^()]*(?:\([^()]*\))?[^()]*\)/g, '$1')
    .replace(/(\*\*|~~|`+|\*)(?=\S)(.*?\S)\1/g, '$2')
    .replace(/(?<![\p{L}\p{N}])(__?|\*)(?=\S)(.*?\S)\1(?![\p{L}\p{N}])/gu, '$2')
    .replaceAll('\0', () => escaped.shift() ?? '')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, SHOWN_LENGTH)
    .toWellFormed();
}

/** Front matter is data about the note, not its first line. */
function bodyStart(text: string): number {
  if (!/^---\n[\w-]+:/.test(text)) return 0;
  const end = text.indexOf('\n---\n');
  return end < 0 ? 0 : end + 5;
}

function firstLines(text: string, count: number): string[] {
  const lines: string[] = [];
  const nextLine = /\S[^\n]*/g;
  nextLine.lastIndex = bodyStart(text);
  for (let read = 0; read < LINES_READ && lines.length < count; read++) {
    const found = nextLine.exec(text);
    if (!found) break;
    const line = plainLine(found[0]);
    if (line) lines.push(line);
  }
  return lines;
}

/** The first line that has words, without marks. Empty if there is none. */
export const titleOf = (text: string): string => firstLines(text, 1)[0] ?? '';

/** The line after the title. */
export const excerptOf = (text: string): string => firstLines(text, 2)[1] ?? '';

/** Titles with the same key are the same to a `[[link]]`. */
export const titleKey = (title: string): string => comparable(title).replace(/\s+/g, ' ').trim();
