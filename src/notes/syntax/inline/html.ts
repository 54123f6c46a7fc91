// The HTML that a note may hold.

/** Tags that only give text a shape. A note may use them, without attributes. */
export const PLAIN_TAGS = `b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i
  ins kbd li mark ol p pre s small span strong sub summary sup table tbody td th thead tr u ul`.split(
  /\s+/,
);

/** Any other tag is shown as the text it is, so that `List<String>` stays readable. */
const isKnownTag = (name: string): boolean =>
  name === 'a' || name === 'img' || PLAIN_TAGS.includes(name);

/** What a reader sees of a tag: a gap, nothing, or (undefined) the tag as it is written. */
export function shownOfTag(name: string): string | undefined {
  if (!isKnownTag(name)) return undefined;
  return /^(?:br|hr|p|div|li|t[dh])$/.test(name) ? ' ' : '';
}

// The common ones. All of HTML's 2,000 names would outweigh the reader.
const NAMES =
  'amp lt gt quot apos nbsp copy reg trade deg times middot ndash mdash hellip lsquo rsquo ldquo rdquo laquo raquo larr rarr euro pound';
const CHARACTERS = '&<>"\'\u00a0©®™°×·–—…‘’“”«»←→€£';
const NAMED = new Map(NAMES.split(' ').map((name, index) => [name, CHARACTERS[index]]));

/** The character of `&name;`, given the name: `amp`, `#38` or `#x26`. */
export function entityCharacter(name: string): string | undefined {
  if (name[0] !== '#') return NAMED.get(name);
  const code = Number(`0${name.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
