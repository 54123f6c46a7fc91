// The forms of a note that a search scans.
import { definitionsIn, passagesOf } from '../syntax/passages';
import { shownText } from '../syntax/shown-text';
import { comparable } from './comparable';

/** Folded, and on one line, so that a phrase is found across a line break. */
export const searchForm = (text: string): string => comparable(text).replace(/\s{2,}|[^\S ]/g, ' ');

/** What a text must hold to read otherwise than it is written. */
export const MARK = /[*_~`[\]<\\&]|==/;
/** A mark between two letters, as is usual in Chinese and Japanese. */
const MARK_IN_WORD = /(?:[*~`[\]<=](?<=[\p{L}\p{N}].)(?<!=(?!=))[*~`[\]=/]*|[)>])[\p{L}\p{N}]/u;
const NO_WORD = '[^\\p{L}\\p{N}]';
/** A word, the last sign of the gap after it, and the next word if there is one. */
const WORD_BEFORE_GAP = /([\p{L}\p{N}]+)([^\p{L}\p{N}])+(?=([\p{L}\p{N}]*))/gu;

export interface SearchableText {
  title: string;
  /** The note as it is written, so that addresses and marks are found too. */
  body: string;
  /** The passages that read otherwise, without their marks. Made when first needed. */
  unmarked(): string;
}

/** No term holds a line break, so none is found across two passages. */
function unmarkedForm(text: string): string {
  const forms: string[] = [];
  const definitions = definitionsIn(text);
  for (const passage of passagesOf(text)) {
    if (MARK.test(passage.text)) forms.push(searchForm(shownText(passage, definitions)));
  }
  return forms.join('\n');
}

/** Reading every note for its marks would double the wait for the first search, so few are read. */
export function searchableText(title: string, text: string): SearchableText {
  let unmarked = MARK_IN_WORD.test(text) ? unmarkedForm(text) : undefined;
  return {
    title: searchForm(title),
    body: unmarked ? `${searchForm(text)}\n${unmarked}` : searchForm(text),
    unmarked: () => (unmarked ??= unmarkedForm(text)),
  };
}

/**
 * A pattern for where marks may be in the way between `word` and `next`: either right before `next`,
 * or opening something that hides letters of its own, such as a link's address.
 */
function markedGap(word: string, next: string): string {
  // Not the box of a ticked task.
  const mark = `(?!\\[x\\] )[*_~\`=[\\\\]${NO_WORD}{0,8}${next}`;
  // Links are common, so one that other words plainly follow must not have its note read.
  const plainGap = `(?:(?!${next})[^\\p{L}\\p{N}[\\]<&])*`;
  const linkEnd = `\\](?!\\([^()\\\\ ]*\\)${plainGap}(?!${next})[\\p{L}\\p{N}])`;
  // The first look ahead only saves time: it settles most places without the Unicode classes.
  return `${word}(?! ?[a-z])${NO_WORD}{0,4}(?:${mark}|${linkEnd}|[<&]|\\[\\[)`;
}

/** Tells whether a note has the term, as it is written or as it reads: `next **week**`. */
export function termTest(term: string): (note: SearchableText) => boolean {
  const isWritten = ({ title, body }: SearchableText) =>
    body.includes(term) || title.includes(term);
  const words = term.match(/[\p{L}\p{N}]+/gu) ?? [];
  const gaps = Array.from(term.matchAll(WORD_BEFORE_GAP), ([, word = '', sign = '', next]) =>
    markedGap(word, next || `\\u{${sign.codePointAt(0)?.toString(16)}}`),
  );
  if (gaps.length === 0) return isWritten;
  const markInGap = new RegExp(gaps.join('|'), 'u');
  return (note) =>
    isWritten(note) ||
    (words.every((word) => note.body.includes(word)) &&
      markInGap.test(note.body) &&
      note.unmarked().includes(term));
}
