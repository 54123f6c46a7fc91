// Makes one note of several, so that each still reads as it did alone.
import { applyInOrder, type Splice } from '../splice';
import { roomToWrite } from '../syntax/additions';
import { blockLines } from '../syntax/block-lines';
import { isLiteral } from '../syntax/blocks';
import { frontMatterOf, spansIn } from '../syntax/passages';

/** Where a footnote's or a link's label is written. Its `]` is at `end`. */
interface Label {
  name: string;
  end: number;
  /** The link is `[words]` or `[words][]`, so its words stand for its label. */
  implied?: 'short' | 'empty';
}

const DEFINED = /\[([^[\]]+)\]:/g;
const keyOf = (name: string) => name.trim().replace(/\s+/g, ' ').toLowerCase();

function definedLabels(text: string): Label[] {
  if (!text.includes(']:')) return [];
  return [...blockLines(text)].flatMap(({ at, text: line, block }) => {
    const [found] = isLiteral(block) ? [] : line.matchAll(DEFINED);
    const name = found?.[1];
    if (!found || !name) return [];
    const isFootnote = name.startsWith('^') && /^[\s>]*$/.test(line.slice(0, found.index));
    const end = at + found.index + 1 + name.length;
    return isFootnote || block.kind === 'definition' ? { name, end } : [];
  });
}

function usedLabels(text: string): Label[] {
  return [...spansIn(text, /\[/)].flatMap(({ kind, from, to }): Label | [] => {
    const source = text.slice(from, to);
    const isLink = kind === 'link' || kind === 'image';
    if (!(isLink || kind === 'footnote') || !source.endsWith(']')) return [];
    const end = to - 1;
    const words = source.slice(source.indexOf('[') + 1);
    if (words.endsWith('][]')) return { name: words.slice(0, -3), end, implied: 'empty' };
    const label = /\]\[([^[\]]+)\]$/.exec(words)?.[1];
    if (label) return { name: label, end };
    return { name: words.slice(0, -1), end, implied: isLink ? 'short' : undefined };
  });
}

function withSuffix({ name, end, implied }: Label, suffix: string): Splice {
  const insert = implied ? `${implied === 'short' ? '][' : ''}${name}${suffix}` : suffix;
  return { at: end, remove: 0, insert };
}

/** Only the first `[^1]:` of a note is shown, so labels that are `taken` get a number. */
function withOwnLabels(text: string, taken: Set<string>): string {
  const defined = definedLabels(text);
  const own = new Set(defined.map(({ name }) => keyOf(name)));
  const suffixes = new Map<string, string>();
  for (const key of own) {
    let count = 2;
    while (taken.has(`${key}-${count}`) || own.has(`${key}-${count}`)) count++;
    if (taken.has(key)) suffixes.set(key, `-${count}`);
    taken.add(key + (suffixes.get(key) ?? ''));
  }
  if (suffixes.size === 0) return text;
  const byPlace = new Map([...usedLabels(text), ...defined].map((label) => [label.end, label]));
  const splices = [...byPlace.values()].flatMap((label) => {
    const suffix = suffixes.get(keyOf(label.name));
    return suffix ? withSuffix(label, suffix) : [];
  });
  return applyInOrder(
    text,
    splices.sort((a, b) => a.at - b.at),
  );
}

/** Below the top of a note, the `---` after front matter would make a heading of it. */
function withPlainFrontMatter(text: string): string {
  const matter = frontMatterOf(text);
  if (!matter) return text;
  return `${matter.split('\n').slice(1, -1).join('\n')}\n${text.slice(matter.length)}`;
}

/** The texts in order, with a rule between each two. */
export function joinTexts(texts: readonly string[]): string {
  const taken = new Set<string>();
  const [first = ''] = texts;
  // After a rule that opens the first note, another `---` would make front matter of that note.
  const rule = first.startsWith('---') && !frontMatterOf(first) ? '***' : '---';
  return texts
    .map((text, index) => {
      const part = withOwnLabels(index === 0 ? text : withPlainFrontMatter(text), taken);
      return index < texts.length - 1 ? applyInOrder(part, roomToWrite(part)) : part;
    })
    .join(`${rule}\n\n`);
}
