// Reads a whole note. The editor does without this, which keeps it out of the start-up bundle.
import { blockLines } from './block-lines';
import { DEFINITION, isQuoted } from './blocks';
import type { Definitions, Span } from './inline/inline';
import { matchAt } from './line-cursor';
import { passageOfLine, spansOf, WORDLESS, type Passage } from './spans';

/** As in the preview, marks do not pair across more than this. It also keeps a title cheap. */
const LONGEST_PARAGRAPH = 4000;

export function* passagesOf(text: string): Generator<Passage> {
  let passage: Passage | undefined;
  for (const { at, text: line, block } of blockLines(text)) {
    const isFull = block.kind === 'text' && (passage?.text.length ?? 0) > LONGEST_PARAGRAPH;
    if (passage && block.continues && !isFull) {
      passage.text += `\n${isQuoted(block) ? line.slice(block.start).padStart(line.length) : line}`;
      continue;
    }
    if (passage) yield passage;
    passage = WORDLESS.has(block.kind) ? undefined : passageOfLine(line, block, at);
  }
  if (passage) yield passage;
}

/** The front matter with both its `---` lines; empty if the note has none. */
export function frontMatterOf(text: string): string {
  const [first] = text.startsWith('---') ? passagesOf(text) : [];
  return first?.block.kind === 'front-matter' ? first.text : '';
}

const REFERENCE_END = /\](?:\[([^[\]]{0,200})\])?/y;
const LONGEST_LABEL = 200;
const labelKey = (label: string) => label.trim().replace(/\s+/g, ' ').toLowerCase();

function addressesByLabel(text: string): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const { text: line, block } of text.includes(']:') ? blockLines(text) : []) {
    if (block.kind !== 'definition') continue;
    const [, label = '', address = ''] = matchAt(DEFINITION, line, block.start) ?? [];
    const key = labelKey(label);
    if (!addresses.has(key)) addresses.set(key, address.replace(/^<|>$/g, ''));
  }
  return addresses;
}

/** Looks through the note only when first asked, as few notes use such links. */
export function definitionsIn(note: string): Definitions {
  let addresses: Map<string, string> | undefined;
  return (text, wordsFrom, at) => {
    const [end = '', label] = matchAt(REFERENCE_END, text, at) ?? [];
    if (!label && at - wordsFrom > LONGEST_LABEL) return undefined;
    const url = (addresses ??= addressesByLabel(note)).get(
      labelKey(label || text.slice(wordsFrom, at)),
    );
    return url === undefined ? undefined : { url, length: end.length };
  };
}

/** The spans of a note, in order. Passages in which `sign` finds nothing are not read. */
export function* spansIn(text: string, sign: RegExp): Generator<Span> {
  if (!sign.test(text)) return;
  const definitions = definitionsIn(text);
  for (const passage of passagesOf(text)) {
    if (sign.test(passage.text)) yield* spansOf(passage, definitions);
  }
}
