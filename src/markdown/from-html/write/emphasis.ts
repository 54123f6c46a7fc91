// Markdown pairs `*` and `~` by what stands on each side of them, so `**Note:**bring` is no
// emphasis. There the punctuation moves out, and where that cannot help, a tag takes their place.
import type { Emphasis, Pair, Token } from './tokens';

const MARKS: Record<Emphasis, string> = { strong: '**', em: '*', del: '~~', mark: '==' };
const TAGS: Record<Emphasis, string> = { strong: 'b', em: 'i', del: 's', mark: 'mark' };
/** The preview reads a long line in pieces, and only tags pair across those. */
const LONGEST_MARKED = 3000;
const LEADING_SIGNS = /^[\p{P}\p{S}\s]+/u;
/** It belongs to the sign before it, as an emoji's selector does. */
const JOINING = /^[\p{M}\u200d]/u;
const BESIDE_HIGHLIGHT = /^[\s.,;:?(\p{sc=Han}、。，]?$/u;

/** Bold italic is one pair of three stars, with the inner one as its twin. */
type Joined = Pair & { twin?: Pair };

const firstOf = (text: string) => [...text.slice(0, 2)][0] ?? '';
const lastOf = (text: string) => [...text.slice(-2)].at(-1) ?? '';
const isSpace = (character: string) => !character.trim();
const isLetter = (character: string) => /[^\s\p{P}\p{S}]/u.test(character);
const isStar = ({ emphasis }: Pair) => emphasis === 'strong' || emphasis === 'em';

function trailingSigns(text: string): string {
  let from = text.length;
  for (let last; (last = lastOf(text.slice(Math.max(0, from - 2), from))); from -= last.length) {
    if (isLetter(last)) break;
  }
  return text.slice(from);
}

function withTwinsJoined(pairs: Pair[]): Joined[] {
  const areTwins = (outer?: Pair, inner?: Pair) =>
    outer &&
    inner &&
    isStar(outer) &&
    isStar(inner) &&
    outer.open === inner.open - 1 &&
    outer.close === inner.close + 1;
  return pairs.flatMap((pair, index) => {
    if (areTwins(pairs[index + 1], pair)) return [];
    return areTwins(pair, pairs[index - 1]) ? { ...pair, twin: pairs[index - 1] } : pair;
  });
}

/** Gives each pair its marks or its tags. */
export function chooseMarks(tokens: Token[], pairs: Pair[]): void {
  const at = (index: number): Token => tokens[index] ?? { kind: 'text', text: '' };
  // An emphasis that is not yet chosen will start and end with a sign either way.
  const textAt = (index: number) => at(index).text || (at(index).kind === 'emphasis' ? '<' : '');
  const isMarkAt = (index: number, sign: string) =>
    at(index).kind === 'emphasis' && at(index).text.startsWith(sign);
  const insideOf = ({ open, close, twin }: Joined): [number, number] =>
    twin ? [open + 2, close - 2] : [open + 1, close - 1];

  /** The signs that must move out at each end for the marks to be read; nothing if that fails. */
  function signsToMove(pair: Joined): { lead: string; trail: string } | undefined {
    const [first, last] = insideOf(pair);
    const [head, tail] = [at(first), at(last)];
    let [lead, trail] = ['', ''];
    if (isLetter(lastOf(textAt(pair.open - 1))) && !isLetter(firstOf(textAt(first)))) {
      lead = LEADING_SIGNS.exec(head.text)?.[0] ?? '';
      const rest = head.text.slice(lead.length);
      if (head.kind !== 'text' || !rest || JOINING.test(rest)) return undefined;
    }
    if (isLetter(firstOf(textAt(pair.close + 1))) && !isLetter(lastOf(textAt(last)))) {
      trail = trailingSigns(tail.text);
      if (tail.kind !== 'text' || trail === tail.text) return undefined;
    }
    // An import finds the place of a picture by words in brackets, which must stay whole.
    return /[()]/.test(lead + trail) ? undefined : { lead, trail };
  }

  /**
   * Within other stars, readers differ on a mark that could both open and close, and on inner marks
   * at both edges of the outer ones.
   */
  function isClearWithin(outer: Pair, { open, close }: Pair): boolean {
    const isClear = (outside: string, inside: string) =>
      isSpace(outside) || (!isLetter(outside) && outside !== '~' && isLetter(inside));
    const [sharesOpen, sharesClose] = [outer.open === open - 1, outer.close === close + 1];
    if (!sharesOpen && isMarkAt(open - 1, '*')) return false;
    if (sharesClose && isMarkAt(outer.open + 1, '*')) return false;
    return (
      isClear(lastOf(textAt(open - (sharesOpen ? 2 : 1))), firstOf(textAt(open + 1))) &&
      isClear(firstOf(textAt(close + (sharesClose ? 2 : 1))), lastOf(textAt(close - 1)))
    );
  }

  function canMark(pair: Joined, outerStars: Pair | undefined): boolean {
    const { emphasis, open, close } = pair;
    const sign = MARKS[emphasis].charAt(0);
    const inner = tokens.slice(open + 1, close).map(({ text }) => text);
    const [before, after] = [lastOf(textAt(open - 1)), firstOf(textAt(close + 1))];
    if (inner.join('').length > LONGEST_MARKED) return false;
    if (emphasis === 'mark') {
      const inside = firstOf(textAt(open + 1)) + lastOf(textAt(close - 1));
      return [before, after].every((side) => BESIDE_HIGHLIGHT.test(side)) && !/[=<>]/.test(inside);
    }
    // A bare address may yet get `<>` around it, and within those nothing can be escaped.
    const addresses = inner.filter((text) => text.includes('://') && !text.startsWith(']('));
    if (addresses.some((text) => text.includes(sign) || isLetter(before + after))) return false;
    if (emphasis === 'del' && /[*_]/.test(before) && at(open - 1).kind === 'text') return false;
    if (isStar(pair) && outerStars) return !addresses[0] && isClearWithin(outerStars, pair);
    // To closing stars, a tilde after them is a letter.
    const followsStars = isMarkAt(open - 1, '*') && outerStars?.open !== open - 1;
    return !followsStars && !isMarkAt(open - 1, sign);
  }

  const starred: Pair[] = [];
  // From the outside in, and from the left.
  for (const pair of withTwinsJoined(pairs).sort((a, b) => a.open - b.open)) {
    const { emphasis, open, close, twin } = pair;
    while ((starred.at(-1)?.close ?? Infinity) < open) starred.pop();
    const moved = canMark(pair, starred.at(-1)) && signsToMove(pair);
    if (moved) {
      const [first, last] = insideOf(pair);
      at(open - 1).text += moved.lead;
      at(first).text = at(first).text.slice(moved.lead.length);
      at(last).text = at(last).text.slice(0, at(last).text.length - moved.trail.length);
      at(close + 1).text = moved.trail + at(close + 1).text;
      at(open).text = at(close).text = twin ? '***' : MARKS[emphasis];
      if (isStar(pair)) starred.push(pair);
    } else {
      for (const each of twin ? [pair, twin] : [pair]) {
        at(each.open).text = `<${TAGS[each.emphasis]}>`;
        at(each.close).text = `</${TAGS[each.emphasis]}>`;
      }
    }
  }
}
