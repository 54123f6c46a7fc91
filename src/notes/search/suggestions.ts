import { comparable } from './comparable';
import type { Summary } from '../summary';

/** Every tag with its number of notes, the most used first. */
export function countTags(notes: readonly Summary[]): [tag: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { tags } of notes) for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].sort(([a, usesA], [b, usesB]) => usesB - usesA || (a < b ? -1 : 1));
}

/** The items whose name holds every typed word: an equal name first, then those that start so. */
export function suggest<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  typed: string,
): Item[] {
  const wanted = comparable(typed).trim();
  const words = wanted.split(/\s+/);
  const ranks: [Item[], Item[], Item[]] = [[], [], []];
  for (const item of items) {
    const name = comparable(nameOf(item));
    if (!words.every((word) => name.includes(word))) continue;
    ranks[wanted && name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2].push(item);
  }
  return ranks.flat();
}
