// Escapes only what would be read as a mark, which depends on the whole paragraph: one star is
// only a star, and `[1]` is no link. `escapeMarkdown` is for words whose surroundings are unknown.
import { runOf } from '../../../notes/syntax/inline/emphasis';
import { tagMayStart, tagNameAt } from '../../../notes/syntax/inline/tag';
import { matchAt } from '../../../notes/syntax/line-cursor';
import type { Place, Token } from './tokens';

const CANDIDATE = /\*+|_+|~+|=+|[\\`$<&#[\](!|^]/g;
/** Each match ends with the character to escape. */
const BLOCK_START = new RegExp(
  `(?<=^\u00a0*)(?:${[
    />|[-+*](?=[ \t]|$)|#(?=#{0,5}(?:[ \t]|$))|~(?=~~)/,
    /\d{1,9}[.)](?=[ \t]|$)/,
    // A rule, a heading's underline or a table's.
    /-(?=[-:| \t]*$)|[:|](?=[:| \t]*-[-:| \t]*$)|=(?==*$)|[*_](?=[*_ \t]{2,}$)/,
    // A box, a callout, or the definition of a link or a footnote.
    /\[(?=[ xX]+\]|!|[^\]\n]*(?:\\\]|\][:(]|$))|\[\^[^\]\s]+\]:/,
  ]
    .map(({ source }) => source)
    .join('|')})`,
  'gm',
);
const ADDRESS = /(?:(?:https?|ftp):\/\/|www\.)\S*/gi;
/** Readers take all of it as a link, and read no mark in it. */
const PLAIN_ADDRESS = /^(?!.*(?:==|&#?\w+;))[\w./:?&=%#+,@-]*[a-zA-Z\d/][.,:;?)]*$/;
const MAY_BE_MARK = /[*_~\\`$<&#[\]|]|==/;
const BRACKETED_ADDRESS = /^https?:\/\/[a-z\d][\w./:?&=%#+,@~*$;!-]*[a-z\d/]/i;
const WORD = /[\p{L}\p{N}]/u;

/**
 * A bare address runs on to the next space, and would show any mark or backslash before that.
 * Where there is one, it is closed with `<>`, or else kept from being a link.
 */
function withAddressesClosed(tokens: Token[]): Token[] {
  return tokens.flatMap((token, index): Token[] => {
    const { kind, text, inLink } = token;
    if (kind !== 'text') return [token];
    const parts: Token[] = [];
    let from = 0;
    const replace = (at: number, length: number, markup: string) => {
      parts.push({ ...token, text: text.slice(from, at) }, { kind: 'markup', text: markup });
      from = at + length;
    };
    for (const { 0: word, index: at } of text.matchAll(ADDRESS)) {
      const next = text[at + word.length] ?? tokens[index + 1]?.text[0] ?? ' ';
      const isClosed = /\s/.test(next) || (inLink && next === ']');
      if (isClosed && !MAY_BE_MARK.test(word)) continue;
      const isLink =
        !inLink && !/\w/.test(text[at - 1] ?? '') && /^(?:https?:\/\/|www\.)[a-zA-Z\d]/.test(word);
      const bracketed = isLink && BRACKETED_ADDRESS.exec(word)?.[0];
      if (isLink && isClosed && PLAIN_ADDRESS.test(word)) {
        replace(at, word.length, word);
        continue;
      }
      if (bracketed) replace(at, bracketed.length, `<${bracketed}>`);
      for (const sign of word.matchAll(/(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi)) {
        if (at + sign.index >= from) replace(at + sign.index, 1, `\\${sign[0]}`);
      }
    }
    return [...parts, { ...token, text: text.slice(from) }].filter((part) => part.text);
  });
}

/** Joins the tokens of a paragraph, a heading or a cell into its markdown. */
export function joinEscaped(written: Token[], place: Place): string {
  const tokens = withAddressesClosed(written.filter(({ text }) => text));
  const whole = tokens.map(({ text }) => text).join('');
  const markups = tokens.flatMap(({ kind, text }) => (kind === 'text' ? [] : text)).join('');
  const isSpace = (at: number) => !whole.charAt(at).trim();
  const isInWord = (from: number, to: number) =>
    WORD.test(whole.charAt(from - 1)) && WORD.test(whole.charAt(to));

  const pairing = new Map<string, boolean>();
  /** Whether a later run of this mark could close an earlier one. */
  function mayPair(mark: string): boolean {
    if (!pairing.has(mark)) {
      const runs = [...whole.matchAll(new RegExp(`[${mark}]+`, 'g'))].filter(
        ({ 0: run, index }) => mark !== '_' || !isInWord(index, index + run.length),
      );
      const closes = runs.slice(1).some(({ index }) => !isSpace(index - 1));
      const isUsed = tokens.some(({ kind, text }) => kind === 'emphasis' && text[0] === mark);
      pairing.set(mark, closes || isUsed);
    }
    return pairing.get(mark) ?? true;
  }
  const hasMarkedDollar = markups.includes('$');
  const starsBetweenBlanks = whole
    .slice(whole.indexOf('__'), whole.lastIndexOf('__'))
    .includes('*');

  function isMark(run: string, at: number, { inLink }: Token, isFirst: boolean): boolean {
    const to = at + run.length;
    const [before, after] = [whole.charAt(at - 1), whole.charAt(to)];
    switch (run[0]) {
      case '*':
      case '~':
      case '_':
        // The preview passes over a star that stands between two of these.
        if (run.startsWith('__') && starsBetweenBlanks) return true;
        if ((isSpace(at - 1) && isSpace(to)) || (run[0] === '_' && isInWord(at, to))) return false;
        return mayPair(run[0]) || (run[0] === '~' && (before === '*' || after === '*'));
      case '=':
        return run.length === 2 && mayPair('=') && runOf(whole, at, to) !== undefined;
      case '$':
        if (hasMarkedDollar || before === '$' || after === '$') return true;
        return !isSpace(at - 1) && !/\d/.test(after) && mayPair('$');
      case '\\':
        return /^[!-/:-@[-`{-~\n]?$/.test(after);
      case '<':
        return matchAt(/<(?:[a-z/!?]|[^\s<>]{1,200}@)/iy, whole, at) !== null;
      case '&':
        return matchAt(/&#?\w{1,40};/y, whole, at) !== null;
      case '#':
        if (place === 'heading' && isSpace(at - 1) && matchAt(/#+$/y, whole, at)) return true;
        return (
          !inLink && (isFirst || before === '(' || tagMayStart(whole, at)) && !!tagNameAt(whole, at)
        );
      case '[':
        return inLink || after === '[' || after === '^';
      case ']':
        return inLink || after === '(';
      case '(':
        return isFirst && before === ']';
      case '!':
        return after === '[';
      case '^':
        return isFirst && before === '[';
      case '|':
        return place === 'cell';
      default:
        return true;
    }
  }

  const blockMarks = place === 'paragraph' ? [...whole.matchAll(BLOCK_START)] : [];
  const escapes = new Set(blockMarks.map(({ 0: start, index }) => index + start.length - 1));
  let offset = 0;
  return tokens
    .map((token) => {
      const { kind, text } = token;
      const from = offset;
      offset += text.length;
      if (kind !== 'text') return text;
      for (const { 0: run, index } of text.matchAll(CANDIDATE)) {
        if (!isMark(run, from + index, token, index === 0)) continue;
        for (let step = 0; step < (run[0] === '=' ? 1 : run.length); step++)
          escapes.add(from + index + step);
      }
      return text.replace(/[!-/:-@[-`{-~]/g, (sign, at) =>
        escapes.has(from + at) ? `\\${sign}` : sign,
      );
    })
    .join('');
}
