/** The label of a tag or notebook under its parents, given from the top down. */
export function nestedTag(names: string[]): string {
  if (names.length < 2) return names[0] ?? '';
  // A space or an emoji beside a slash would cost the tag that level.
  const level = (name: string) => /[\p{L}\p{N}](.*[\p{L}\p{M}\p{N}])?/su.exec(name)?.[0] ?? [];
  return names.flatMap(level).join('/');
}

/** An item with its parents before it. Sync can leave two items each other's parent. */
export function lineOf<Item>(item: Item | undefined, parentOf: (item: Item) => Item | undefined) {
  const line = new Set<Item>();
  for (let next = item; next && !line.has(next); next = parentOf(next)) line.add(next);
  return [...line].reverse();
}
