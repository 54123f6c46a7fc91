import { utf8Length } from '../../../notes/text';

/** Leaves room for a number and a folder within the path limits of Windows and Linux. */
const LONGEST = { characters: 100, bytes: 200 };
/** What Windows forbids, and what breaks a link in Obsidian. */
const FORBIDDEN = /[<>:"/\\|?*#^[\]\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu;
const DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)(?= *(\.|$))/i;

/** A name, without its extension, that every common file system accepts. */
export function fileNameOf(title: string): string {
  const safe = title.toWellFormed().normalize().replace(FORBIDDEN, ' ').replace(/\s+/g, ' ');
  const characters = [...safe.replace(/^[. ]+/, '')].slice(0, LONGEST.characters);
  while (utf8Length(characters.join('')) > LONGEST.bytes) characters.pop();
  const name = characters.join('').replace(/[. ]+$/, '');
  return name.replace(DEVICE, '$1_') || 'Untitled';
}

/** Windows and macOS take two names that differ only in case for one. */
export const nameKey = (name: string) => name.normalize().toLowerCase().toUpperCase();

/** Gives each title a name of its own, numbering those that come later. */
export function uniqueNames(): (title: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (title) => {
    const base = fileNameOf(title);
    let count = counts.get(nameKey(base)) ?? 1;
    let name = base;
    while (taken.has(nameKey(name))) name = `${base} (${++count})`;
    counts.set(nameKey(base), count);
    taken.add(nameKey(name));
    return name;
  };
}
