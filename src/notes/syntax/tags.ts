import { comparable } from '../search/comparable';
import type { Span } from './inline/inline';
import { spansIn } from './passages';

/** In lower case, each once. */
export function tagsAmong(spans: Iterable<Span>): string[] {
  const tags = new Set<string>();
  for (const span of spans) {
    if (span.kind === 'tag') tags.add(span.name.toLowerCase());
  }
  return [...tags];
}

export const tagsOf = (text: string): string[] => tagsAmong(spansIn(text, /#[^\s#]/));

/** Whether one of `tags` is `wanted` (already folded) or lies under it, as `work/q3` under `work`. */
export function hasTag(tags: readonly string[], wanted: string): boolean {
  return tags.some((tag) => `${comparable(tag)}/`.startsWith(`${wanted}/`));
}
