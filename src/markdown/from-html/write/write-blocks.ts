import { isBlank, linesOf, textPiece, type Block, type Item, type Line } from '../content';
import { withoutBold, writeLines } from './lines';
import { writeTable } from './tables';
import { ticksAround } from './tokens';

const indented = (text: string, width: number) =>
  text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(width)}`);
const hasWords = (line: Line) => !line.every(isBlank);
const startsWithBox = (line: Line) => line.find((piece) => !isBlank(piece))?.kind === 'box';

/** Note editors allow a box anywhere. Each that has words after it starts a line, to be a task. */
function splitAtBoxes(line: Line): Line[] {
  const lastWords = line.findLastIndex((piece) => piece.kind !== 'box' && !isBlank(piece));
  const lines: Line[] = [[]];
  for (const [index, piece] of line.entries()) {
    if (piece.kind === 'box' && index < lastWords) lines.push([]);
    lines.at(-1)?.push(piece);
  }
  return lines.filter(hasWords);
}

/** `ownsFirst` leaves a box on the very first line to the item that holds these blocks. */
function withTasks(blocks: Block[], ownsFirst: boolean): Block[] {
  return blocks.flatMap((block, blockIndex) => {
    if (block.kind !== 'paragraph') return block;
    const parts: Block[] = [];
    for (const [index, line] of block.lines.flatMap(splitAtBoxes).entries()) {
      const [last, paragraph] = [parts.at(-1), { kind: 'paragraph' as const, lines: [line] }];
      const isOwned = ownsFirst && blockIndex === 0 && index === 0;
      if (startsWithBox(line) && !isOwned) parts.push({ kind: 'item', blocks: [paragraph] });
      else if (last?.kind === 'paragraph') last.lines.push(line);
      else parts.push(paragraph);
    }
    return parts;
  });
}

/** What follows an item's bullet or number. */
function writeItem({ marker, blocks: written }: Item): string {
  const blocks = withTasks(written, true);
  const label = typeof marker === 'string' ? [textPiece(`${marker} `)] : [];
  let box = '';
  const [first] = blocks;
  const opening = first?.kind === 'paragraph' ? first.lines[0] : undefined;
  if (first?.kind === 'paragraph' && opening && startsWithBox(opening)) {
    const at = opening.findIndex(({ kind }) => kind === 'box');
    const piece = opening[at];
    box = piece?.kind === 'box' && piece.checked ? '[x]' : '[ ]';
    first.lines = [opening.slice(at + 1), ...first.lines.slice(1)].filter(hasWords);
    if (first.lines.length === 0) blocks.shift();
  }
  const [words] = blocks;
  if (words?.kind === 'paragraph') {
    words.lines[0] = [...label, ...(words.lines[0] ?? [])];
  } else if (label.length > 0) blocks.unshift({ kind: 'paragraph', lines: [label] });
  // After a dash, a rule of dashes would swallow it.
  const text = joinBlocks(blocks, true)
    .trimStart()
    .replace(/^---$/m, (rule, at) => (at ? rule : '***'));
  if (!box) return text;
  return (
    box +
    (blocks[0]?.kind === 'paragraph' ? ' ' : /^(?:-|1\.) /.test(text) ? '\n' : '\n\n') +
    text
  ).trimEnd();
}

function writeBlock(block: Exclude<Block, Item>): string {
  switch (block.kind) {
    case 'paragraph':
      return writeLines(block.lines, 'paragraph');
    case 'heading': {
      const text = writeLines(withoutBold(linesOf(block.blocks)), 'heading');
      return text && `${'#'.repeat(block.level)} ${text}`;
    }
    case 'code': {
      const fence = ticksAround(block.text, 3);
      return `${fence}${block.language}\n${block.text}\n${fence}`;
    }
    case 'quote':
      return writeBlocks(block.blocks)
        .split('\n')
        .map((line) => (line ? `> ${line}` : '>'))
        .join('\n');
    case 'footnote':
      return `[^${block.label}]: ${indented(writeBlocks(block.blocks), 4)}`;
    case 'rule':
      return '---';
    case 'table':
      return writeTable(block);
  }
}

function joinBlocks(blocks: Block[], inItem: boolean): string {
  const parts: string[] = [];
  let previous: Block | undefined;
  let delimiter = '.';
  for (const block of blocks) {
    let gap = '\n\n';
    let text: string;
    if (block.kind === 'item') {
      const number = typeof block.marker === 'number' ? block.marker : undefined;
      const above =
        previous?.kind === 'item' && typeof previous.marker === 'number'
          ? previous.marker
          : undefined;
      const goesOn =
        previous?.kind === 'item' && number === (above === undefined ? above : above + 1);
      // A list is counted on from its first number. Only another delimiter starts a new count.
      if (!goesOn) delimiter = above !== undefined && delimiter === '.' ? ')' : '.';
      // Only a list that starts with a bullet or with 1 may follow a line of text directly.
      if (goesOn || (inItem && previous?.kind === 'paragraph' && (number ?? 1) === 1)) gap = '\n';
      const marker = number === undefined ? '- ' : `${number}${delimiter} `;
      const content = writeItem(block);
      text = content && marker + indented(content, marker.length);
    } else text = writeBlock(block);
    if (!text) continue;
    parts.push(previous ? gap + text : text);
    previous = block;
  }
  return parts.join('');
}

export const writeBlocks = (blocks: Block[]): string => joinBlocks(withTasks(blocks, false), false);
