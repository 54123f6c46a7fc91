// A clipboard holds its text twice, so the plain text can tell when the HTML has misled: it may
// lack the style sheet that parted its words, or a part of the text. Apps also add bullets,
// addresses and labels to either one, so only those two signs and stray marks count.
import { applyInOrder } from '../../notes/splice';
import type { Span } from '../../notes/syntax/inline/inline';
import { passagesOf } from '../../notes/syntax/passages';
import { shownText } from '../../notes/syntax/shown-text';
import { spansOf } from '../../notes/syntax/spans';
import { NOTE_LIMIT_BYTES, NOTE_LIMIT_LABEL } from '../../notes/text';
import { linesOf } from './content';
import { readBlocks } from './read/read-blocks';
import { stylesOf } from './read/styles';
import { usesSymbolFont } from './sources/symbol-fonts';

/** Room for embedded pictures, which leave the text. */
const LONGEST_HTML = 10 * NOTE_LIMIT_BYTES;
const MOST_ELEMENTS = 100_000;
const DEEPEST = 2000;
/** Tags that are never closed, or need not be. */
const UNCLOSED = /^(?:br|hr|img|input|meta|link|col|wbr|source|area|p|li|d[dt]|t[dhr]|option)$/i;

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
/** Without spaces, a line break may have been put anywhere. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const LOST = { words: 3, share: 0.2, sample: 100 };
const MOST_JOINED = 6;
const ONLY_A_FENCE = /^(`{3,})\n(?![^]*\n\1\n)[^]*\n\1$/;

/** Throws if converting would hold the tab for seconds. Parsing takes time by the square of depth. */
export function refuseIfSlow(html: string): void {
  if (html.length > LONGEST_HTML || html.replace(/"data:[^"]*/g, '').length > NOTE_LIMIT_BYTES) {
    throw new Error(`It is more than ${NOTE_LIMIT_LABEL}.`);
  }
  let [elements, depth] = [0, 0];
  for (const [, slash, name = ''] of html.matchAll(/<(\/?)([a-z][\w:-]*)/gi)) {
    if (!slash && ++elements > MOST_ELEMENTS) {
      throw new Error(`It has over ${MOST_ELEMENTS.toLocaleString('en')} elements.`);
    }
    if (!UNCLOSED.test(name)) depth = Math.max(0, depth + (slash ? -1 : 1));
    if (depth > DEEPEST) throw new Error('Its elements are nested too deeply.');
  }
}

const folded = (text: string) =>
  text
    .replace(/[\u00ad\ufeff]/g, '')
    .normalize()
    .toLowerCase();
const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

const isAlike = (one: string, other: string) => wordsOf(one).join() === wordsOf(other).join();

function counted(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** A bare address is a link in plain text too. */
const isFormat = ({ kind, marks }: Span) => kind !== 'escape' && (kind !== 'link' || marks[1] > 1);

/**
 * What the markdown shows, and whether it is more than lines of text. Raised words are apart, and
 * formulas are left out, as their TeX is not what a browser copies.
 */
function readBack(markdown: string) {
  const texts: string[] = [];
  let isFormatted = /^(?:```|---$)/m.test(markdown);
  for (const passage of passagesOf(markdown)) {
    const { at, block, text } = passage;
    const spans = spansOf(passage);
    isFormatted ||= block.kind !== 'text' || block.containers.length > 0 || spans.some(isFormat);
    const formulas = spans
      .filter(({ kind }) => kind === 'maths')
      .map(({ from, to }) => ({ at: from - at, remove: to - from, insert: '^' }));
    const words = applyInOrder(text, formulas).replace(/<\/?su[bp]>/g, '^');
    texts.push(shownText({ ...passage, text: words }));
  }
  return { shown: folded(texts.join('\n')), isFormatted };
}

/** Whether words that the plain text has apart have become one, as in "room 412 people". */
function joinsWords(shown: string, plain: string): boolean {
  const [ours, theirs] = [counted(wordsOf(shown)), counted(wordsOf(plain))];
  const surplus = (word: string) => (ours.get(word) ?? 0) - (theirs.get(word) ?? 0);
  if (![...ours.keys()].some((word) => surplus(word) > 0)) return false;
  let run: string[] = [];
  let end = 0;
  for (const { 0: word, index } of plain.matchAll(WORD)) {
    const goesOn = !plain.slice(end, index).trim() && !UNSPACED.test(word.charAt(0));
    // A word of one letter may be a drop cap or a formula's, which browsers copy on its own line.
    const isMissed = surplus(word) < 0 && !/^\p{L}$/u.test(word);
    run = isMissed ? [...(goesOn ? run.slice(1 - MOST_JOINED) : []), word] : [];
    end = index + word.length;
    if (run.some((_, from) => from < run.length - 1 && surplus(run.slice(from).join('')) > 0))
      return true;
  }
  return false;
}

/** Whether `text` lacks a good part of the plain text's words, however it parts them. */
function lacksWords(text: string, plain: string): boolean {
  const wanted = wordsOf(plain.replace(/\b[a-z]{2,12}:\/\/\S+/g, '')).filter(
    ({ length }) => length > 2,
  );
  const words = wordsOf(text);
  const known = new Set(words);
  const unknown = wanted.filter((word) => !known.has(word));
  const least = Math.max(LOST.words, wanted.length * LOST.share);
  if (unknown.length < least) return false;
  const letters = words.join('');
  const step = Math.ceil(unknown.length / LOST.sample);
  const lost = unknown.filter((word, index) => index % step === 0 && !letters.includes(word));
  return lost.length * step >= least;
}

/**
 * What a browser would copy of the HTML. That includes what converting drops on purpose: labels,
 * line numbers, and text that is only for screen readers.
 */
function copiedText(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html');
  const styleOf = stylesOf(page);
  const blocks = readBlocks(page.body, (element) => {
    const { display, visibility } = styleOf(element);
    return { display, visibility };
  });
  const texts = linesOf(blocks)
    .flat()
    .map((piece) => ('text' in piece ? piece.text : 'alt' in piece ? piece.alt : ''));
  return folded(texts.join(''));
}

function hasStrayMarks(shown: string, plain: string, html: string): boolean {
  return ['*', '`', '~'].some((mark) => {
    const count = (text: string) => text.split(mark).length;
    return count(shown) > count(plain) && count(shown) > count(html);
  });
}

/** Which of a paste's texts to use. `unfaithful` is the plain one too, at the cost of formatting. */
export function choosePasted(
  markdown: string,
  plainText: string,
  html: string,
): 'markdown' | 'plain' | 'unfaithful' {
  if (!plainText.trim()) return 'markdown';
  // A browser shows a text file in a bare `<pre>`, and a terminal copies its text in one.
  if (ONLY_A_FENCE.test(markdown) && !/<code[\s>]/i.test(html) && isAlike(markdown, plainText))
    return 'plain';
  const [{ shown, isFormatted }, plain] = [readBack(markdown), folded(plainText)];
  if (!isFormatted && !usesSymbolFont(html)) {
    // It may well be markdown itself, so it stays, unless it runs labels together or has hidden text.
    const [ours, theirs] = [wordsOf(shown), wordsOf(plain)];
    const [letters, plainLetters] = [ours.join(''), theirs.join('')];
    const isBetter =
      letters === plainLetters
        ? ours.length > theirs.length
        : letters.length < plainLetters.length &&
          wordsOf(copiedText(html)).join('') === plainLetters;
    return isBetter && !joinsWords(shown, plain) ? 'markdown' : 'plain';
  }
  const kept = `${shown}\n${folded(markdown)}`;
  const isUnfaithful =
    joinsWords(shown, plain) ||
    hasStrayMarks(shown, plain, html) ||
    (lacksWords(kept, plain) && lacksWords(`${kept}\n${copiedText(html)}`, plain));
  return isUnfaithful ? 'unfaithful' : 'markdown';
}
