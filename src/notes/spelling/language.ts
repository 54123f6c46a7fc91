/**
 * What the dictionaries make of a word. A `slip` is one small mistake away from a word they know.
 * An `alien` word is in a script that none of them has.
 */
export type Verdict = 'right' | 'slip' | 'unknown' | 'alien';

export const isMisspelt = (verdict?: Verdict): boolean =>
  verdict === 'slip' || verdict === 'unknown';

/** A slip is only half a sign of another language: hasty writers make them, as do related tongues. */
function tally(verdicts: readonly Verdict[]) {
  const count = (wanted: Verdict) => verdicts.filter((verdict) => verdict === wanted).length;
  const [right, slips, unknown] = [count('right'), count('slip'), count('unknown')];
  const signs = unknown + slips / 2;
  const share = signs / Math.max(1, right + slips + unknown);
  return { right, share, isTelling: unknown >= 2 && signs >= 3 };
}

/**
 * Whether each line seems to be in a language that has a dictionary. A line may tell by itself.
 * One that is too short or too mixed to tell goes with the lines around it.
 */
export function inKnownLanguage(lines: readonly Verdict[][]): boolean[] {
  const all = tally(lines.flat());
  const isMostlyKnown = !all.isTelling || all.share < 0.35;
  return lines.map(tally).map(({ right, share, isTelling }) => {
    if (isTelling && share >= 0.45) return false;
    return isMostlyKnown || (right >= 4 && share <= 0.2);
  });
}
