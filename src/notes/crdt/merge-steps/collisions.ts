import { groupBy } from '../../../base/group-by';
import { isSeparator, wordsAndMarksOf } from '../words';
import { hasWriting, isNeeded, isNew, isRemoved, isWriting } from './lines';
import { textOf, type Line, type Part, type Sides } from './lines';
import type { Retype } from './repairs';
import { blendsANumber } from './blended-numbers';
import { keepWhole } from './restore-lines';
import { addRival, breakBefore } from './rivals';
import { uniteSameEdits } from './same-edits';
import { weave } from './weave';

/** For each group of lines, the lines that weaving would give it. */
function wovenLines(woven: Part[]): Map<Line[], Part[][]> {
  const lines = new Map<Line[], Part[][]>();
  let open: Line[] | undefined;
  for (const part of woven) {
    if (!part.kept) continue;
    const group = part.isBreak ? undefined : part.line.group;
    if (group) {
      const rows = lines.get(group) ?? [];
      if (group === open) rows.at(-1)?.push(part);
      else rows.push([part]);
      lines.set(group, rows);
    }
    open = group;
  }
  return lines;
}

function inventsAWord(group: Line[], woven: Part[][]): boolean {
  const lines = new Set(group.map(({ parts }) => textOf(parts)));
  // Most lines were edited on one side only, and finding words is the costly part of a merge.
  const blended = woven.filter((parts) => !lines.has(textOf(parts)));
  if (blended.length === 0) return false;
  const written = new Set([...lines].flatMap(wordsAndMarksOf));
  const words = blended.map(textOf).flatMap(wordsAndMarksOf);
  return words.some((word) => !written.has(word)) || blendsANumber(group, blended);
}

/** Whether new text would be left without the text on both sides of it. */
function strandsWriting(partsOfLine: Part[]): boolean {
  const parts = partsOfLine.filter((part) => !part.kept || !isNew(part) || isWriting(part));
  const shape = parts.map((part) => (!part.kept ? '-' : isWriting(part) ? '+' : '=')).join('');
  return /-\++-/.test(shape);
}

/** The groups of lines whose edits cannot be woven into one text that makes sense. */
function findCollisions(sides: Sides): Line[][] {
  const trial = weave(
    sides,
    uniteSameEdits((parts) => parts.map((part) => ({ ...part, kept: true }))),
  );
  const partsByLine = groupBy(
    trial.filter((part) => !part.isBreak),
    ({ line }) => line,
  );
  const isChanged = ({ parts }: Line) => parts.some(({ isAnchor }) => !isAnchor);
  return [...wovenLines(trial)].flatMap(([group, woven]) => {
    if (group.length === 1 || !group.some(isChanged)) return [];
    const strands = group.some((line) => strandsWriting(partsByLine.get(line) ?? []));
    return strands || inventsAWord(group, woven) ? [group] : [];
  });
}

/** The side whose writer sorts first, so that all devices choose alike whatever else they hold. */
function leadingSide(group: Line[]): Line['side'] {
  const writerOf = ({ runs }: Part) => runs[0]?.writer ?? '';
  const writing = group.flatMap(({ parts }) => parts.filter(isWriting));
  return writing.sort((a, b) => (writerOf(a) < writerOf(b) ? -1 : 1))[0]?.line.side ?? 0;
}

/** Whether the other side changed a word of this line just by deleting, as from 1500 to 150. */
function hasShortenedWord({ parts }: Line): boolean {
  const old = parts.filter((part) => !isNew(part));
  return old.some((part, at) => {
    const next = old[at + 1];
    if (!next || isRemoved(part) === isRemoved(next)) return false;
    return !isSeparator(part.text.slice(-1)) && !isSeparator(next.text.charAt(0));
  });
}

/** Whether this side indented the line further, which in code or a list changes its meaning. */
const isIndented = ({ parts }: Line) =>
  parts
    .slice(0, 2)
    .some((part, at) => isNew(part) && /^[ \t]+$/.test(textOf(parts.slice(0, at + 1))));

/** Several lines as the parts of one, to be retyped together. */
function joined(lines: Line[]): Part[] {
  return lines.flatMap(({ parts }, at) =>
    at > 0 && parts[0] ? [breakBefore(parts[0]), ...parts] : parts,
  );
}

/** One side's lines stay whole. The other's are retyped below them, if they say anything more. */
function keepBoth(group: Line[], retype: Retype): void {
  const side = leadingSide(group);
  group.sort((a, b) => a.index - b.index);
  const leading = group.filter((line) => line.side === side);
  const others = group.filter((line) => line.side !== side);
  const saysMore =
    others.some(isNeeded) || others.some(isIndented) || leading.some(hasShortenedWord);
  const isSame = textOf(joined(leading)) === textOf(joined(others));
  for (const line of group) for (const part of line.parts) part.isAnchor = false;
  for (const line of leading) {
    line.group = [line];
    // The other side's copy is dropped, which is safe only if this one is new to every device.
    if (isSame && hasWriting(line)) line.parts = retype(line.parts);
    else keepWhole(line, retype);
  }
  if (saysMore && !isSame) addRival(leading, retype(joined(others)), retype);
  for (const line of others) {
    line.group = [line];
    for (const part of line.parts) part.kept = false;
    const { lineBreak } = line;
    if (lineBreak && isNew(lineBreak) && line !== others.at(-1)) lineBreak.kept = false;
  }
}

/** Where weaving would make a word that nobody wrote, both sides' lines are kept instead. */
export function keepCollidingLines(sides: Sides, retype: Retype): void {
  // Lines kept whole lose their anchors, which can change how their neighbours are woven. Each
  // round breaks up at least one group, so the rounds end.
  for (let groups = findCollisions(sides); groups.length > 0; groups = findCollisions(sides)) {
    for (const group of groups) keepBoth(group, retype);
  }
}
