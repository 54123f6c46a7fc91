// How a note links to a stored picture: `![name|300](pictures/<file>)`, or `![[name.png|300]]`.
import type { Span } from '../syntax/inline/inline';
import { spansIn } from '../syntax/passages';
import { addressOf, fileAt, hasPictureExtension, isPictureFile, nameKey } from './file-name';

export interface PictureLink {
  from: number;
  to: number;
  /** A picture's file name, or the name in `![[name.png]]`, which only storage can resolve. */
  target: string;
  name: string;
  /** In CSS pixels, if the link gives one. */
  width?: number;
}

/** Obsidian also writes `300x200`. Inside a table the bar is escaped. */
const WIDTH = /(?:(?<!\\)\\)?\| ?([1-9]\d{0,4})(?:x\d{1,5})? ?$/;

export function pictureLink(file: string, name: string, width?: number): string {
  const words = name.replace(/[\s|]+/g, ' ').trim();
  // An underscore inside a word marks nothing, and file names are full of them.
  const escaped = words.replace(/[\\[\]`*<$~^]|==|(?<![^\W_])_|_(?![^\W_])/g, (mark) =>
    mark.replace(/./g, '\\$&'),
  );
  return `![${escaped}${width ? `|${width}` : ''}](${addressOf(file)})`;
}

/** Parts an image's alt text into its words and its width. A bare number is words. */
export function readLabel(alt: string): { name: string; width?: number } {
  const found = WIDTH.exec(alt);
  if (!found) return { name: alt };
  return { name: alt.slice(0, found.index).trimEnd(), width: Number(found[1]) };
}

/** `text` is what the span's offsets count in. */
export function pictureLinkOf(span: Span, text: string): PictureLink | undefined {
  const { from, to, marks } = span;
  if (span.kind === 'image') {
    const target = fileAt(span.url);
    const { name, width } = readLabel(text.slice(from + marks[0], to - marks[1]));
    const unescaped = name.replace(/\\([!-/:-@[-`{-~])/g, '$1');
    return target ? { from, to, target, name: unescaped, width } : undefined;
  }
  if (span.kind !== 'wiki' || !span.link.embed) return undefined;
  const { target, label } = span.link;
  if (!hasPictureExtension(target)) return undefined;
  const { name, width } = readLabel(/^\d+(?:x\d+)?$/.test(label) ? `|${label}` : label);
  const key = nameKey(target);
  return { from, to, target: isPictureFile(key) ? key : target, name: name || target, width };
}

export function pictureLinksAmong(spans: Iterable<Span>, text: string): PictureLink[] {
  return [...spans].flatMap((span) => pictureLinkOf(span, text) ?? []);
}

/** In source order. Links in code and comments are text. */
export const pictureLinksIn = (text: string): PictureLink[] =>
  pictureLinksAmong(spansIn(text, /!\[/), text);

/** What a note's summary holds of its pictures, so that sync and embeds need read no text. */
export interface PictureUse {
  /** How many links. It is indexed, which finds the notes that have any. */
  count: number;
  /** Each once: file names, and the keys of the names that are embedded. */
  targets: string[];
  /** The keys of alt texts that are pictures' names, each with the file that it links to. */
  names: [key: string, file: string][];
}

export function pictureUseOf(links: readonly PictureLink[]): PictureUse | undefined {
  if (links.length === 0) return undefined;
  const names = links
    .filter(({ target, name }) => isPictureFile(target) && hasPictureExtension(name))
    .map(({ target, name }): [string, string] => [nameKey(name), target]);
  const targets = [...new Set(links.map(({ target }) => nameKey(target)))];
  return { count: links.length, targets, names };
}
