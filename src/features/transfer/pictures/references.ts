// The ways in which other apps' markdown shows a picture, and how each becomes a link of ours.
import { isDataUrl } from '../../../markdown/from-html/data-url';
import { addressOf, hasPictureExtension } from '../../../notes/pictures/file-name';
import { pictureLink, pictureLinkOf, readLabel } from '../../../notes/pictures/links';
import type { Splice } from '../../../notes/splice';
import { blockLines } from '../../../notes/syntax/block-lines';
import { DEFINITION, isLiteral } from '../../../notes/syntax/blocks';
import type { Span } from '../../../notes/syntax/inline/inline';
import { matchAt } from '../../../notes/syntax/line-cursor';
import { definitionsIn, passagesOf, spansIn } from '../../../notes/syntax/passages';
import { oneLine, unescapeMarkdown } from '../../../notes/syntax/plain-text';
import { spansOf, type Passage } from '../../../notes/syntax/spans';
import { SCHEME } from '../files/paths';
import { nameOf } from '../files/source-file';

export interface Reference {
  from: number;
  to: number;
  /** A path, a name or a data URL. */
  address: string;
  /** Obsidian's `![[name]]`, which means a file anywhere in the vault. */
  byName?: boolean;
  /** What takes its place. `name` serves where the source gave the picture no words. */
  rewrite(file: string, name: string): string;
}

const MAY_SHOW_PICTURES = /!\[|<img|\[assets\/|\.(?:png|jpe?g|gif|webp|avif|svg)>?\)/i;
/** As Bear 1 wrote it. */
const BEAR_ASSET = /(?<![!\]\\])\[(assets\/[^[\]\n]{1,300})\](?![([:])/g;
/** As Bear 2 writes it, after the link. */
const BEAR_WIDTH = /<!-- \{"width":(\d{1,4})[,}]/y;
const LINK_TITLE = /\s(?:"(?:\\.|[^"\\])*"|'[^']*'|\([^()]*\))\s*\)$/;
/** Markdown is not read inside such a tag until after a blank line. */
const OPENS_HTML_BLOCK = /^\s*<\/?(p|div|center|figure|table|t[rdh]|details|h[1-6]|picture)[\s>]/i;

/** The reader takes no longer title for one. */
const LONGEST_TITLE = 999;

const isLocal = (address: string) =>
  isDataUrl(address) ||
  /^([a-z]:[\\/]|file:)/i.test(address) ||
  !(SCHEME.test(address) || address.startsWith('//'));

type Found = Pick<Reference, 'address' | 'byName' | 'rewrite'> | undefined;

function ofImage(span: Span & { url: string }, text: string): Found {
  const [left, right] = span.marks;
  const alt = text.slice(span.from + left, span.to - right);
  const title = LINK_TITLE.exec(text.slice(span.to - Math.min(right, 1100), span.to))?.[0] ?? ')';
  // Obsidian takes a bare number for a width.
  const { name: words, width } = readLabel(/^\d{2,4}(x\d+)?$/.test(alt) ? `|${alt}` : alt);
  return {
    address: isDataUrl(span.url) ? span.url : unescapeMarkdown(span.url).trim(),
    rewrite: (file, name) =>
      words.trim() || span.url === addressOf(file)
        ? `![${alt}](${addressOf(file)}${title}`
        : pictureLink(file, name, width ?? Number(matchAt(BEAR_WIDTH, text, span.to)?.[1])).slice(
            0,
            -1,
          ) + title,
  };
}

/** A link on a line of its own, as Notion writes a picture that was attached as a file. */
function ofFileBlock(span: Span & { url: string }, text: string): Found {
  const isAlone = text[span.from - 1] === '\n' && (text[span.to] ?? '\n') === '\n';
  const isPlain = text[span.from] === '[' && !/!\[|<img/i.test(text.slice(span.from, span.to));
  return isAlone && isPlain && hasPictureExtension(span.url) ? ofImage(span, text) : undefined;
}

function ofEmbed(span: Span, text: string): Found {
  if (span.kind !== 'wiki') return undefined;
  // What follows a `#` is for Obsidian's themes.
  const address = span.link.target.replace(/(?<=\.[a-z]{3,4})#.*/i, '');
  const label = span.link.label === span.link.target ? address : span.link.label;
  const link = pictureLinkOf({ ...span, link: { ...span.link, target: address, label } }, text);
  if (!link) return undefined;
  const words = link.name === address ? nameOf(address) : link.name;
  return { address, byName: true, rewrite: (file) => pictureLink(file, words, link.width) };
}

function ofTag(tag: string, { text, block }: Passage): Found {
  const image = new DOMParser().parseFromString(tag, 'text/html').querySelector('img');
  if (!image) return undefined;
  const width = Number(/^\d+(?=(px)?$)/.exec(image.getAttribute('width') ?? '')?.[0]);
  const standsApart = OPENS_HTML_BLOCK.test(text) && block.containers.length === 0;
  const gap = standsApart && block.kind === 'text' ? '\n\n' : '';
  const title = oneLine(image.title).slice(0, LONGEST_TITLE).replace(/["\\]/g, '\\$&');
  return {
    address: image.getAttribute('src')?.trim() ?? '',
    rewrite(file, name) {
      const link = pictureLink(file, image.alt.trim() || name, width);
      return gap + (title ? `${link.slice(0, -1)} "${title}")` : link) + gap;
    },
  };
}

function ofSpan(span: Span, passage: Passage, text: string): Found {
  if (span.kind === 'image') return ofImage(span, text);
  if (span.kind === 'link') return ofFileBlock(span, text);
  const isTag = span.kind === 'html' && span.name === 'img';
  return isTag ? ofTag(text.slice(span.from, span.to), passage) : ofEmbed(span, text);
}

function* referencesOf(passage: Passage, spans: Span[], text: string): Generator<Reference> {
  let outer: Span | undefined;
  for (const span of spans) {
    if (span.kind === 'link') outer = span;
    const found = ofSpan(span, passage, text);
    if (!found?.address) continue;
    // An embed names a file, so a colon in it need not end a scheme.
    if (found.byName ? found.address.includes('://') : !isLocal(found.address)) continue;
    // Notion links each picture to its own file. That link would lead nowhere now.
    const isLinkToItself =
      outer?.kind === 'link' &&
      outer.url === found.address &&
      outer.from + outer.marks[0] === span.from &&
      outer.to - outer.marks[1] === span.to;
    const { from, to } = outer && isLinkToItself ? outer : span;
    yield { ...found, from, to };
  }
  for (const { 0: whole, 1: address = '', index } of passage.text.matchAll(BEAR_ASSET)) {
    const from = passage.at + index;
    const isFree = !spans.some((span) => span.from <= from && from < span.to);
    if (!isFree || !hasPictureExtension(address)) continue;
    yield {
      from,
      to: from + whole.length,
      address,
      rewrite: (file, name) => pictureLink(file, name),
    };
  }
}

/** A plain bar would end a table's cell. */
const inCell = (link: string) => link.replace(/(?<!\\)\|/g, '\\|');

/** The pictures that a text shows and that are not on the web, in order. Code is left alone. */
export function referencesIn(text: string): Reference[] {
  if (!MAY_SHOW_PICTURES.test(text)) return [];
  const definitions = definitionsIn(text);
  const references: Reference[] = [];
  for (const passage of passagesOf(text)) {
    if (isLiteral(passage.block) || !MAY_SHOW_PICTURES.test(passage.text)) continue;
    // A link in front matter is a value, which its app would no longer understand.
    if (passage.block.kind === 'front-matter') continue;
    for (const found of referencesOf(passage, spansOf(passage, definitions), text)) {
      const rewrite: Reference['rewrite'] = (...given) => inCell(found.rewrite(...given));
      references.push(passage.block.kind === 'table' ? { ...found, rewrite } : found);
    }
  }
  return references.sort((a, b) => a.from - b.from);
}

/**
 * Removes the `[label]: address` lines of rewritten pictures, unless a plain link needs them. A line
 * with more on it, such as a title or a list's bullet, stays and gets the address that `moved` gives.
 */
export function withoutDefinitions(text: string, moved: ReadonlyMap<string, string>): Splice[] {
  if (moved.size === 0 || !text.includes(']:')) return [];
  const linked = new Set<string>();
  for (const span of spansIn(text, /\[/)) if (span.kind === 'link') linked.add(span.url);
  const splices: Splice[] = [];
  for (const { at, text: line, block } of blockLines(text)) {
    if (block.kind !== 'definition') continue;
    const written = matchAt(DEFINITION, line, block.start)?.[2] ?? '';
    const address = written.replace(/^<|>$/g, '');
    const insert = moved.get(address);
    if (insert === undefined || linked.has(address)) continue;
    const from = line.indexOf(written, line.indexOf(']:', block.start) + 2);
    if (!(line.slice(0, block.start) + line.slice(from + written.length)).trim()) {
      splices.push({ at, remove: Math.min(line.length + 1, text.length - at), insert: '' });
    } else if (insert !== written) splices.push({ at: at + from, remove: written.length, insert });
  }
  return splices;
}

/** For measuring a text as it will be once its embedded pictures are stored. */
export function withoutEmbeddedData(text: string): string {
  // Not `+`: once V8 has compiled many patterns it stops optimising them, and `+` then takes
  // stack for each character, which megabytes overflow. `*` takes none.
  return text.replace(/(?<=[(<"' ])data:image\/[^\s"')>]*/gi, '');
}
