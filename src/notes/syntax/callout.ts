// `> [!tip]- Title`: a quote that opens so is a callout, in Obsidian and on GitHub.
import { matchAt } from './line-cursor';

export interface Callout {
  /** In lower case. Any word is one. */
  type: string;
  /** `-` if it starts folded, `+` if it starts open and can fold, or else empty. */
  fold: string;
}

// Obsidian's themes take options after a bar. `[!a](b)`, `[!a][b]` and `[!a]: b` are links.
const MARK = /\[!([\p{L}\p{N}_-]{1,40})(?:\|[^[\]]{0,80})?\](?![([:])([+-]?)[ \t]*/uy;

/** The mark at `at`, if there is one. Its length counts the spaces before the title. */
export function calloutAt(text: string, at: number): (Callout & { length: number }) | undefined {
  const [whole, type = '', fold = ''] = (text[at] === '[' && matchAt(MARK, text, at)) || [];
  return whole ? { type: type.toLowerCase(), fold, length: whole.length } : undefined;
}
