import { h, type VNodeChild } from 'vue';

/** Text with the given ranges in `<mark>`. It stays text: nothing here is parsed as HTML. */
export function MarkedText({ text, ranges }: { text: string; ranges: [number, number][] }) {
  const parts: VNodeChild[] = [];
  let at = 0;
  for (const [from, to] of ranges) {
    parts.push(text.slice(at, from), h('mark', text.slice(Math.max(at, from), to)));
    at = to;
  }
  return [...parts, text.slice(at)];
}
