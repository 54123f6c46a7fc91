// Finds things by name, forgiving a slip in each word.
import { comparable } from './comparable';

/** What a match costs. The cheapest come first, and a slip costs more than any exact match. */
const COST = { equal: 0, start: 1, within: 2, skipped: 2, typo: 3 };
/** Nobody types a longer word, and its pattern would be slow to make. */
const LONGEST_FORGIVEN = 30;
/** Only a Latin letter or a digit joins the next to its word, as some scripts have no spaces. */
const WORD_START = '(?<![a-z0-9])';

const literal = (letter: string) => letter.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
const anyOf = (patterns: string[]) => new RegExp(`${WORD_START}(?:${patterns.join('|')})`, 'u');

/** The shorter a word, the less is forgiven, as nearly any name would match. 2024 is not 2025. */
function slipsOf(word: string): { pattern: RegExp; cost: number }[] {
  const letters = [...word].map(literal);
  const { length } = letters;
  if (length < 3 || length > LONGEST_FORGIVEN || !/\p{L}/u.test(word)) return [];
  const changed = (at: number, count: number, by: string) =>
    letters.toSpliced(at, count, by).join('');
  const later = [...letters.keys()].slice(1);
  // The lookahead leaves one way to match, where `.?` alone has millions in a run of one letter.
  const withGaps = letters.reduce((before, letter) => `${before}(?:(?!${letter}).)?${letter}`);
  const skipped = length > 3 ? [withGaps] : later.map((at) => changed(at, 0, '.'));
  const swapped = later.map((at) => changed(at - 1, 2, `${letters[at]}${letters[at - 1]}`));
  const wrongOrExtra = length > 4 ? [0, ...later] : length > 3 ? later : [];
  return [
    { pattern: anyOf(skipped), cost: COST.skipped },
    {
      pattern: anyOf([...swapped, ...wrongOrExtra.map((at) => changed(at, 1, '.?'))]),
      cost: COST.typo,
    },
  ];
}

/** Gives what a folded name costs, or Infinity if it does not match. */
function pricer(typed: string, forgives: boolean): (name: string) => number {
  const wanted = comparable(typed).trim();
  const words = wanted.split(/\s+/).map((word) => ({ word, slips: forgives ? slipsOf(word) : [] }));
  return (name) => {
    if (name.startsWith(wanted)) return name === wanted ? COST.equal : COST.start;
    let total = COST.within;
    for (const { word, slips } of words) {
      if (name.includes(word)) continue;
      const slip = slips.find(({ pattern }) => pattern.test(name));
      if (!slip) return Infinity;
      total += slip.cost;
    }
    return total;
  };
}

export interface Found<Item> {
  item: Item;
  /** Which of its names matched best. */
  name: string;
}

/**
 * A search among items that stay the same, whose names are folded once. It gives the `most` best
 * matches, and those that are equally good in the order given.
 */
export function createNameFinder<Item>(items: readonly Item[], namesOf: (item: Item) => string[]) {
  const entries = items.flatMap((item) =>
    namesOf(item).map((name) => ({ item, name, folded: comparable(name) })),
  );

  function cheapest(costOf: (name: string) => number, most: number): Found<Item>[] {
    const byCost: Found<Item>[][] = [];
    for (const entry of entries) {
      const cost = costOf(entry.folded);
      if (cost < Infinity) (byCost[cost] ??= []).push(entry);
    }
    const found = new Map<Item, Found<Item>>();
    for (const entry of byCost.flat()) {
      if (found.size >= most) break;
      if (!found.has(entry.item)) found.set(entry.item, entry);
    }
    return [...found.values()];
  }

  return (typed: string, most = Infinity): Found<Item>[] => {
    const exact = cheapest(pricer(typed, false), most);
    return exact.length < most ? cheapest(pricer(typed, true), most) : exact;
  };
}
