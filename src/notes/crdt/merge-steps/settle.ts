import { hashedWriter } from '../hashed-writer';
import type { Version } from '../version';
import { wordsOf } from '../words';
import { isKept, isShared, isWriting, textOf, type Line, type Part } from './lines';
import { readEveryLine } from './read-sides';
import { editsByPeople, generationOfMerge, repairWriter, type Retype } from './repairs';

// Two versions that hold the same edits by people differ only in how merges repaired them. Either
// has every word, and weaving them would repeat lines, so one text is taken as it is.

/** The same order on every device, so that no two choose in opposite ways. */
const isPreferred = (a: string, b: string) =>
  a.length < b.length || (a.length === b.length && a <= b);

const wordsIn = ({ parts }: Line) => wordsOf(textOf(parts));

/** How many words each text has that the other lacks, in the lines where they differ. */
function ownWords(texts: string[]): number[] {
  const lines = texts.map((text) => new Set(text.split('\n')));
  const words = lines.map(
    (own, at) => new Set([...own].filter((line) => !lines[1 - at]?.has(line)).flatMap(wordsOf)),
  );
  return words.map((own, at) => [...own].filter((word) => !words[1 - at]?.has(word)).length);
}

/**
 * The shorter text, unless it has one word in the place of several. Release 1 merges 950 and 800
 * into 850, and is then shorter than the text that kept both. The two differ in their first repairs,
 * so only then is the exception made: it is no order, and three texts could beat each other in turn.
 */
function choose(a: Version, b: Version): Version {
  const [shorter, longer] = isPreferred(a.text, b.text) ? [a, b] : [b, a];
  if (generationOfMerge(a.vector, b.vector) > 2) return shorter;
  const [inShorter = 0, inLonger = 0] = ownWords([shorter.text, longer.text]);
  return inShorter > 0 && inLonger > inShorter ? longer : shorter;
}

/**
 * The chosen lines that take the place of text on the other side. They need new labels: someone
 * who has not heard of this choice may delete them and count on that other text.
 */
function standIns(chosen: Line[], others: Line[]): Set<Line> {
  const found = new Set(chosen.filter(({ parts }) => !parts.every(isShared)));
  const covered = new Set([...found].flatMap(wordsIn));
  let wordsByLine: Map<Line, string[]> | undefined;
  for (const dropped of others.filter(({ parts }) => parts.some(isWriting))) {
    const missing = new Set(wordsIn(dropped).filter((word) => !covered.has(word)));
    if (missing.size === 0) continue;
    wordsByLine ??= new Map(chosen.map((line) => [line, wordsIn(line)]));
    let closest: { line?: Line; count: number } = { count: 0 };
    for (const [line, words] of wordsByLine) {
      const count = words.filter((word) => missing.has(word)).length;
      if (count > closest.count) closest = { line, count };
    }
    if (closest.line) found.add(closest.line);
  }
  return found;
}

/** The lines and line breaks that neither side has removed, by the writer of their first label. */
function byFirstWriter(lines: Line[]): Map<string | undefined, Part[]> {
  const all = lines.flatMap(({ parts, lineBreak }) => (lineBreak ? [parts, [lineBreak]] : [parts]));
  const intact = all.filter((parts) => parts.every(isKept));
  return new Map(intact.map((parts) => [parts[0]?.runs[0]?.writer, parts]));
}

/** One of the two texts, with labels that every device choosing this text gives it too. */
export function settle(lower: Version, higher: Version, retype: Retype): Part[] {
  const sides = readEveryLine(lower, higher);
  const [chosen, others] = choose(lower, higher) === lower ? sides : [sides[1], sides[0]];
  const { vector, text } = chosen === sides[0] ? lower : higher;
  const choice = hashedWriter(`${editsByPeople(vector)}\n${text}`);
  const earlier = byFirstWriter(sides.flat());
  const retypeOnce = (parts: Part[], index: number) => {
    const place = `${choice} ${index}`;
    const done = earlier.get(repairWriter(place, textOf(parts)));
    return done && textOf(done) === textOf(parts) ? done : retype(parts, place);
  };

  const needNewLabels = standIns(chosen, others);
  return chosen.flatMap((line, index) => {
    const lineBreak = line.lineBreak ? [line.lineBreak] : [];
    return [
      ...(needNewLabels.has(line) ? retypeOnce(line.parts, index) : line.parts),
      ...(lineBreak.every(isShared) ? lineBreak : retypeOnce(lineBreak, index)),
    ];
  });
}
