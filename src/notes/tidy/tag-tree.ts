import type { Summary } from '../summary';

export type CountedTag = [tag: string, count: number];

export interface TagNode {
  tag: string;
  count: number;
  children: TagNode[];
}

const parentOf = (tag: string) => tag.slice(0, Math.max(0, tag.lastIndexOf('/')));

/**
 * Every tag, and every tag that one lies under, with the number of notes that a search for it
 * finds. The most used come first, and so a parent comes before its children.
 */
export function countFamilies(notes: readonly Pick<Summary, 'tags'>[]): CountedTag[] {
  const counts = new Map<string, number>();
  for (const { tags } of notes) {
    const families = new Set<string>();
    for (const tag of tags) for (let name = tag; name; name = parentOf(name)) families.add(name);
    for (const name of families) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].sort(([a, usesA], [b, usesB]) => usesB - usesA || (a < b ? -1 : 1));
}

/** In the order given. A tag whose parent does not come before it stands at the top. */
export function nestTags(tags: readonly CountedTag[]): TagNode[] {
  const nodes = new Map<string, TagNode>();
  const top: TagNode[] = [];
  for (const [tag, count] of tags) {
    const node = { tag, count, children: [] };
    (nodes.get(parentOf(tag))?.children ?? top).push(node);
    nodes.set(tag, node);
  }
  return top;
}
