// Which lines belong together: an item and its children, a section, a block of code or a table.
import CodeMirror, { type Editor } from 'codemirror';
import { isLiteral, readBlock, type Block } from '../../notes/syntax/blocks';
import { blockAt } from '../drawing/markdown-mode';
import { prefixOf, type Prefix } from './list-items';

/** Both ends are included. */
export interface Lines {
  first: number;
  last: number;
}

export const isBlank = (cm: Editor, line: number): boolean => !/\S/.test(cm.getLine(line));

export function itemAt(cm: Editor, line: number): Prefix | undefined {
  const prefix = prefixOf(cm, line);
  if (!prefix.mark) return undefined;
  const block = blockAt(cm, line);
  const isWords = !isLiteral(block) && block.kind !== 'rule' && block.kind !== 'front-matter';
  return block.item || isWords ? prefix : undefined;
}

/** By indentation, as Tab goes: a line that only looks like a child is one to its writer. */
export function endOfItem(cm: Editor, item: Prefix): number {
  let last = item.line;
  for (let line = last + 1; line <= cm.lastLine(); line++) {
    const text = cm.getLine(line);
    if (text.trim() === item.quote.trim()) continue;
    const depth = CodeMirror.countColumn(text.slice(item.quote.length), null, 4);
    if (!text.startsWith(item.quote) || depth <= item.depth) break;
    last = line;
  }
  return last;
}

/** The level of the section that a line opens, or 0. A heading in a quote or a list opens none. */
export const sectionLevel = ({ kind, continues, containers, size }: Block): number =>
  kind === 'heading' && !continues && containers.length === 0 ? size : 0;

/** The line of the next heading of `level` or above, or the line past the note's end. */
export function nextHeading(cm: Editor, after: number, level: number): number {
  let block = blockAt(cm, after);
  let line = after + 1;
  for (; line <= cm.lastLine(); line++) {
    block = readBlock(block, cm.getLine(line), (distance) => cm.getLine(line + distance));
    const found = sectionLevel(block);
    if (found && found <= level) break;
  }
  return line;
}

export function previousHeading(cm: Editor, before: number, level: number): number | undefined {
  for (let line = before - 1; line >= 0; line--) {
    const found = sectionLevel(blockAt(cm, line));
    if (found && found <= level) return line;
  }
  return undefined;
}

/** Blank lines before the next heading part two sections, and belong to neither. */
export function endOfSection(cm: Editor, heading: number, level: number): number {
  let last = nextHeading(cm, heading, level) - 1;
  while (last > heading && isBlank(cm, last)) last--;
  return last;
}

const isTable = ({ kind }: Block) => kind === 'table' || kind === 'table-rule';

function isTiedToNext(cm: Editor, line: number): boolean {
  if (line < 0 || line >= cm.lastLine()) return false;
  const [block, next] = [blockAt(cm, line), blockAt(cm, line + 1)];
  if (block.fence) return next.kind === 'code' || (next.kind === 'fence' && !next.fence);
  return block.open || (isTable(block) && next.kind === 'table' && !next.open);
}

/** The fenced code, table, formula, comment, front matter or underlined heading, else the line. */
export function blockAround(cm: Editor, line: number): Lines {
  let [first, last] = [line, line];
  while (isTiedToNext(cm, first - 1)) first--;
  while (isTiedToNext(cm, last)) last++;
  return { first, last };
}

/** What folding this line hides, if it is a heading or an item with anything under it. */
export function linesUnder(cm: Editor, line: number): Lines | undefined {
  const level = sectionLevel(blockAt(cm, line));
  const item = itemAt(cm, line);
  const first = (level ? blockAround(cm, line).last : line) + 1;
  const last = level ? endOfSection(cm, line, level) : item ? endOfItem(cm, item) : line;
  return last >= first ? { first, last } : undefined;
}

/** The nearest line, this one or above, whose fold would take this one in. */
export function ownerOf(cm: Editor, line: number): number | undefined {
  for (let above = line; above >= 0; above--) {
    const under = linesUnder(cm, above);
    if (under && (under.last >= line || sectionLevel(blockAt(cm, above)))) return above;
    if (sectionLevel(blockAt(cm, above)) && above < line) break;
  }
  return undefined;
}
