// Moves an undo step past changes that others made after it, so that both can apply.

/** A splice that knows what it removes. In a list, each applies to the result of the last. */
export interface Change {
  at: number;
  removed: string;
  inserted: string;
}

/** A change that only inserts or only removes. */
interface Half extends Change {
  /** This insertion takes the place of the text that follows it. */
  replaces?: boolean;
}

/** In scripts that put spaces between words. Elsewhere a run of letters is a whole sentence. */
const LETTERS = String.raw`[\p{LC}\p{N}\p{M}\p{sc=Hebrew}\p{sc=Arabic}]*`;
const [WORD_START, WORD_END] = [new RegExp(`^${LETTERS}`, 'u'), new RegExp(`${LETTERS}$`, 'u')];
const LONGEST_WORD = 60;
const firstWord = (text: string) => WORD_START.exec(text.slice(0, LONGEST_WORD))?.[0] ?? '';
const lastWord = (text: string) => WORD_END.exec(text.slice(-LONGEST_WORD))?.[0] ?? '';

const insertion = (at: number, inserted: string): Half[] =>
  inserted ? [{ at, removed: '', inserted }] : [];
const removal = (at: number, removed: string): Half[] =>
  removed ? [{ at, removed, inserted: '' }] : [];
const growthOf = ({ removed, inserted }: Change) => inserted.length - removed.length;
const after = (earlier: Half, half: Half): Half => ({ ...half, at: half.at + growthOf(earlier) });

const halves = ({ at, removed, inserted }: Change): Half[] => [
  ...insertion(at, inserted).map((half) => ({ ...half, replaces: removed !== '' })),
  ...removal(at + inserted.length, removed),
];

/** What is left of a removal once another has been made. */
function remainder({ at, removed }: Half, other: Half): Half[] {
  const [from, to] = [other.at - at, other.at + other.removed.length - at];
  const left = removed.slice(0, Math.max(0, from)) + removed.slice(Math.max(0, to));
  return removal(from < 0 ? Math.max(other.at, at - other.removed.length) : at, left);
}

/**
 * Text was inserted inside text that is to be removed. Returns the removal of all around it, and
 * the insertion into what that leaves. With `wholeWords`, a word that it is part of stays too.
 */
function spare({ at, removed }: Half, added: Half, wholeWords: boolean): [Half[], Half[]] {
  const [before, behind] = [removed.slice(0, added.at - at), removed.slice(added.at - at)];
  const stem = wholeWords && firstWord(added.inserted) ? lastWord(before) : '';
  const ending = wholeWords && lastWord(added.inserted) ? firstWord(behind) : '';
  const kept = stem + added.inserted + ending;
  const around = [
    ...removal(at, before.slice(0, before.length - stem.length)),
    ...removal(at + kept.length, behind.slice(ending.length)),
  ];
  return [around, insertion(at, kept)];
}

function rebaseHalf(mine: Half, theirs: Half): [Half[], Half[]] {
  if (mine.removed && theirs.removed) return [remainder(mine, theirs), remainder(theirs, mine)];
  const isAtStart = theirs.at === mine.at && mine.removed && theirs.replaces;
  if (isAtStart || (mine.at < theirs.at && theirs.at < mine.at + mine.removed.length)) {
    return spare(mine, theirs, true);
  }
  if (theirs.at < mine.at && mine.at < theirs.at + theirs.removed.length) {
    const [around, kept] = spare(theirs, mine, false);
    return [kept, around];
  }
  const isMineFirst = mine.at < theirs.at || (mine.at === theirs.at && mine.inserted);
  return isMineFirst ? [[mine], [after(mine, theirs)]] : [[after(theirs, mine)], [theirs]];
}

function rebaseHalves(mine: Half[], theirs: Half[]): [Half[], Half[]] {
  if (!mine[0] || !theirs[0]) return [mine, theirs];
  if (mine.length > 1) {
    const [first, between] = rebaseHalves(mine.slice(0, mine.length >> 1), theirs);
    const [second, rest] = rebaseHalves(mine.slice(mine.length >> 1), between);
    return [first.concat(second), rest];
  }
  if (theirs.length > 1) {
    const [between, first] = rebaseHalves(mine, theirs.slice(0, theirs.length >> 1));
    const [rest, second] = rebaseHalves(between, theirs.slice(theirs.length >> 1));
    return [rest, first.concat(second)];
  }
  return rebaseHalf(mine[0], theirs[0]);
}

/**
 * Takes two lists of changes to the same text. Returns mine as they apply after theirs, and theirs
 * as they apply after mine; both ways give one text. Nothing that theirs inserts is removed.
 */
export function rebase(mine: Change[], theirs: Change[]): [mine: Change[], theirs: Change[]] {
  return rebaseHalves(mine.flatMap(halves), theirs.flatMap(halves));
}
