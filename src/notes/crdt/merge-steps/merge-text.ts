import { appendRuns } from '../runs';
import type { Run, Vector, Version } from '../version';
import { keepCollidingLines } from './collisions';
import { followMoves } from './follow-moves';
import { mendLineBreaks } from './line-breaks';
import { isKept, textOf, type Part } from './lines';
import { matchLines } from './match-lines';
import { readSides } from './read-sides';
import { generationOfMerge, LAST_GENERATION, retyper, type Retype } from './repairs';
import { countRepairedLines, dropRepeats } from './repeated-repairs';
import { restoreEditedLines } from './restore-lines';
import { pairRewrittenLines } from './rewritten-lines';
import { uniteSameEdits } from './same-edits';
import { settle } from './settle';
import { weave } from './weave';

/** The steps of a merge, as docs/internals/merging.md describes them. */
function mergeEdits(lower: Version, higher: Version, retype: Retype): Part[] {
  const sides = readSides(lower, higher);
  const repaired = countRepairedLines(sides);
  followMoves(sides, retype);
  matchLines(sides);
  pairRewrittenLines(sides, [lower, higher], retype);
  restoreEditedLines(sides, retype);
  keepCollidingLines(sides, retype);
  const woven = weave(sides, uniteSameEdits(retype));
  return dropRepeats(mendLineBreaks(woven, retype), repaired, retype);
}

/** Keeps every character that neither side removed, and types none. */
function mergeWithoutRepairs(lower: Version, higher: Version): Part[] {
  const sides = readSides(lower, higher);
  matchLines(sides);
  return weave(sides).filter(isKept);
}

function mergedParts(lower: Version, higher: Version, vector: Vector): Part[] {
  const generation = generationOfMerge(lower.vector, higher.vector);
  const retype = retyper(vector, generation);
  if (generation === 1) return mergeEdits(lower, higher, retype);
  if (generation <= LAST_GENERATION) return settle(lower, higher, retype);
  return mergeWithoutRepairs(lower, higher);
}

type MergedText = Pick<Version, 'vector' | 'runs' | 'text'>;

/** `seen` is all that either side has seen. The result's vector adds the repairs to it. */
export function mergeText(lower: Version, higher: Version, seen: Vector): MergedText {
  const vector = { ...seen };
  const parts = mergedParts(lower, higher, vector);
  return {
    vector,
    runs: parts.reduce<Run[]>((runs, part) => appendRuns(runs, part.runs), []),
    // Our edits never cut a surrogate pair, but another client's counter might. The length stays.
    text: textOf(parts).toWellFormed(),
  };
}
