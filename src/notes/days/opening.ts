import { openingVersion } from '../crdt/derived';
import { editVersion } from '../crdt/edit';
import { hashedWriter } from '../crdt/hashed-writer';
import type { Version } from '../crdt/version';
import { fillTemplate } from './template';

// Each line of a template is typed by a writer hashed from that line. Two devices that start one
// day then share the lines that their templates have in common, and a merge keeps those once.
// How the writers are named is part of the format.

/** A writer adds to the size of the day's record, so the lines after these share one. */
const MOST_WRITERS = 200;

const HEADING = /^#{1,6} /;
const WORD = /[\p{L}\p{N}]/u;

interface Piece {
  /** What its writer is hashed from. */
  name: string;
  text: string;
}

/**
 * Each line with the empty lines after it. Those are not in its name: a writer's text may be longer
 * on one device, as long as it starts alike.
 */
function piecesOf(lines: string[], part: 'above' | 'below'): Piece[] {
  const texts =
    lines
      .map((line) => `${line}\n`)
      .join('')
      .match(/[^\n]+\n+/g) ?? [];
  const counts = new Map<string, number>();
  let heading = '';
  const pieces = texts.slice(0, MOST_WRITERS).map((text) => {
    const line = text.slice(0, text.indexOf('\n'));
    if (HEADING.test(line)) heading = line;
    // An empty item waits to be filled in, and is not the one that waits under another heading.
    const name = `${part}\n${WORD.test(line) ? '' : heading}\n${line}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { name: `${name}\n${count}`, text };
  });
  const rest = texts.slice(MOST_WRITERS).join('');
  return rest ? [...pieces, { name: `${part} rest\n${rest}`, text: rest }] : pieces;
}

function typePieces(start: Version, from: number, pieces: Piece[]): Version {
  let [version, at] = [start, from];
  for (const { name, text } of pieces) {
    const author = { writer: hashedWriter(`template\n${name}`), rank: 0 };
    version = editVersion(version, [{ at, remove: 0, insert: text }], author);
    at += text.length;
  }
  return version;
}

/** What a day's note starts with. Its heading has no words, so that it is alike in every language. */
export async function openingOfDay(day: string, template = ''): Promise<Version> {
  const plain = await openingVersion(`# ${day}\n\n`);
  const { above, below } = fillTemplate(template, day);
  const body = below.length > 0 ? [{ name: 'gap', text: '\n' }, ...piecesOf(below, 'below')] : [];
  // Before the last line break. A device with no template types after that, so its words come
  // below the template and on a line of their own, even where release 1 does the merging.
  const withBody = typePieces(plain, plain.text.length - 1, body);
  return typePieces(withBody, 0, piecesOf(above, 'above'));
}
