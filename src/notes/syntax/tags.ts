import { blockLines, isCode } from './blocks';
import { comparable } from '../search/comparable';
import { maskCode } from './prose';

export interface TagInLine {
  /** The offset of its `#`. */
  at: number;
  name: string;
}

// A `#` inside a word or a URL, or one that opens a link's target, starts no tag.
const TAG = /(?<=^|\s|(?<!\])\()#([\p{L}\p{N}_][\p{L}\p{N}\p{M}_/-]*)/gu;
const LONGEST_TAG = 100;

/** The tags of one line of prose. `#12` is a number, not a tag. */
export function tagsInLine(line: string): TagInLine[] {
  return Array.from(line.matchAll(TAG))
    .filter(([, name = '']) => name.length <= LONGEST_TAG && /\p{L}/u.test(name))
    .map(({ 1: name = '', index }) => ({ at: index, name: name.replace(/[/-]+$/, '') }));
}

/** A text's tags in lower case, each once. None come from code, URLs or headings. */
export function tagsOf(text: string): string[] {
  if (!/#[^\s#]/.test(text)) return [];
  const tags = new Set<string>();
  for (const { text: line, block } of blockLines(text)) {
    if (!line.includes('#') || isCode(block) || block.kind === 'heading') continue;
    for (const { name } of tagsInLine(maskCode(line))) tags.add(name.toLowerCase());
  }
  return [...tags];
}

/** Whether one of `tags` is `wanted` (already folded) or lies under it, as `work/q3` under `work`. */
export function hasTag(tags: readonly string[], wanted: string): boolean {
  return tags.some((tag) => `${comparable(tag)}/`.startsWith(`${wanted}/`));
}
