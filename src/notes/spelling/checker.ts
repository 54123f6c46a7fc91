import NSpell from 'nspell';
import { prepare, type Hunspell } from './hunspell';
import type { Verdict } from './language';

const MOST_SUGGESTIONS = 5;
/** Nearly any shorter string is one letter away from some word. */
const SHORTEST_SLIP = 6;
const SHORTEST_PART = 3;
const MOST_PARTS = 4;

const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const plain = (word: string) => word.normalize().replaceAll('’', "'");
const cutsOf = (word: string) =>
  Array.from(word, (_, at): [string, string] => [word.slice(0, at), word.slice(at)]);

/** The letters that make up more than a trace of a word list. */
function alphabetOf(dic: string): string[] {
  const counts = new Map<string, number>();
  const entries = dic.split('\n');
  const stride = Math.ceil(entries.length / 2000);
  const words = entries.filter((_, at) => at % stride === 0).map((entry) => entry.split('/')[0]);
  const letters = words.join('').toLowerCase().match(/\p{L}/gu) ?? [];
  for (const letter of letters) counts.set(letter, (counts.get(letter) ?? 0) + 1);
  return [...counts].flatMap(([letter, count]) => (count * 2000 > letters.length ? letter : []));
}

/** The likeliest slips undone, best first: letters swapped, an apostrophe or a double missed. */
function likelyFixes(word: string): string[] {
  const cuts = cutsOf(word.toLowerCase());
  const fixes = [
    // From the end, as the first letter is seldom the wrong one.
    ...cuts
      .map(([left, right]) => left + right.charAt(1) + right.charAt(0) + right.slice(2))
      .reverse(),
    ...cuts.slice(1).map(([left, right]) => `${left}'${right}`),
    ...cuts.map(
      ([left, right]) => left + (right[0] === right[1] ? right.slice(1) : right[0] + right),
    ),
  ];
  return word === word.toLowerCase() ? fixes : fixes.map(capitalised);
}

class Language {
  readonly spell: NSpell;
  readonly alphabet: string[];
  private readonly compounds: boolean;
  private readonly elides: boolean;

  constructor(files: Hunspell) {
    const { aff, dic, compounds, elides } = prepare(files);
    this.spell = new NSpell(aff, dic);
    this.alphabet = alphabetOf(dic);
    [this.compounds, this.elides] = [compounds, elides];
  }

  knows(word: string): boolean {
    if (this.spell.correct(word)) return true;
    const rest = this.elides ? word.replace(/^\p{L}{1,7}'/u, '') : word;
    if (rest !== word && this.spell.correct(rest)) return true;
    return this.compounds && this.isCompound(word, MOST_PARTS);
  }

  isNear(word: string): boolean {
    const isRight = (other: string) => this.spell.correct(other);
    if (word.length > 2 && likelyFixes(word).some(isRight)) return true;
    if (word.length < SHORTEST_SLIP) return false;
    return [...cutsOf(word), [word, ''] as const].some(
      ([left, right]) =>
        isRight(left + right.slice(1)) ||
        this.alphabet.some(
          (it) => isRight(left + it + right) || isRight(left + it + right.slice(1)),
        ),
    );
  }

  /** Looser than Hunspell, whose rules for this nspell lacks: any known words may be joined. */
  private isCompound(word: string, parts: number): boolean {
    const isPart = (part: string) => this.spell.correct(capitalised(part));
    return cutsOf(word).some(
      ([left, right]) =>
        Math.min(left.length, right.length) >= SHORTEST_PART &&
        isPart(left) &&
        (isPart(right) || (parts > 2 && this.isCompound(right, parts - 1))),
    );
  }
}

/** A word is right if any of the dictionaries has it. */
export class Checker {
  private readonly languages: Language[];

  constructor(dictionaries: readonly Hunspell[]) {
    this.languages = dictionaries.map((files) => new Language(files));
  }

  judge(written: string): Verdict {
    const word = plain(written);
    if (this.languages.some((language) => language.knows(word))) return 'right';
    const languages = this.inScriptOf(word);
    if (languages.length === 0) return 'alien';
    return languages.some((language) => language.isNear(word)) ? 'slip' : 'unknown';
  }

  /** nspell alone puts "ten" before "the" for "teh". Several languages take turns. */
  suggest(written: string): string[] {
    const word = plain(written);
    const lists = this.inScriptOf(word).map(({ spell }) => spell.suggest(word).map(plain));
    const found = lists
      .flatMap((list) => list.map((text, rank) => ({ text, rank })))
      .sort((a, b) => a.rank - b.rank)
      .map(({ text }) => text);
    const best = likelyFixes(word).filter((fix) => found.includes(fix));
    const all = [...new Set([...best, ...found])].slice(0, MOST_SUGGESTIONS);
    return written.includes('’') ? all.map((text) => text.replaceAll("'", '’')) : all;
  }

  private inScriptOf(word: string): Language[] {
    const letters = [...word.toLowerCase()];
    return this.languages.filter(
      ({ alphabet }) => letters.filter((it) => alphabet.includes(it)).length * 2 > letters.length,
    );
  }
}
