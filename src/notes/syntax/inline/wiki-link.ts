// How a `[[link]]` is written. links.ts finds them in a note, and says where they lead.
import { matchAt } from '../line-cursor';

export interface WikiLink {
  at: number;
  /** Of the whole link, brackets included. */
  length: number;
  /** All before the alias: a title, perhaps with `#Heading`. Only the notebook can tell which. */
  target: string;
  /** What a reader sees: the alias of `[[Title|alias]]`, or else the target. */
  label: string;
  /** Whether it is written `![[…]]`. */
  embed: boolean;
}

// Brackets in it come in pairs, or are escaped. Inside a table the bar may be written `\|`.
const WORDS = /(?:[^[\]\\|\n]|\\[[\]]|\\(?!\[)|\[[^[\]\\|\n]*\])/.source;
const WIKI_LINK = new RegExp(
  `!?\\[\\[(${WORDS}{1,500}?)(?:\\\\?\\|((?:${WORDS}|\\|){0,500}))?\\]\\]`,
  'y',
);
/** A plain one would start the alias. */
export const BAR = '&#124;';

const unescaped = (words = '') =>
  words
    .replace(/\\([[\]])/g, '$1')
    .replaceAll(BAR, '|')
    .trim();

/** The link or embed that starts exactly at `at`, if one does. */
export function wikiLinkAt(text: string, at: number): WikiLink | undefined {
  const [whole, written = '', alias] = matchAt(WIKI_LINK, text, at) ?? [];
  const target = whole && unescaped(written);
  // `[[1]](https://…)` is an ordinary link whose text is in brackets, and `[[[a]]]` a link in them.
  if (!target || text[at + whole.length] === '(' || /^\[[^[\]]*\]$/.test(written)) return undefined;
  const label = unescaped(alias) || target;
  return { at, length: whole.length, target, label, embed: whole[0] === '!' };
}

const FILE_NAME =
  /\.(?:png|jpe?g|gif|webp|avif|svg|bmp|heic|pdf|mp[34]|m4a|wav|ogg|webm|mov)(?:#|$)/i;

export const isFileName = (target: string): boolean => FILE_NAME.test(target);

/** Whether it embeds a picture or another file, and so names no note. */
export const isAttachment = ({ embed, target }: WikiLink): boolean => embed && isFileName(target);
