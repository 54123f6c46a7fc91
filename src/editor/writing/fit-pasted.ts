import { applyInOrder } from '../../notes/splice';
import { withFreeFootnotes } from '../../notes/syntax/footnote-labels';
import { definitionsIn, passagesOf } from '../../notes/syntax/passages';
import { spansOf } from '../../notes/syntax/spans';

const BLOCK_START = /^(?:#{1,6} |> |- |\d+[.)] |```|\| |---$)/;
const LIST_MARK = /^(?:- |\d+[.)] )/;
/** The lines that would take any words after them for their own, or stop being what they are. */
const CLOSING_LINE = /^[\s>]*(?:`{3,}|\|.*\||---)$/;
const ONE_LINE_OF_CODE = /^(`{3,}).*\n([^`\n]+)\n\1$/;

/** A line break or a bar would end the cell, and put the rest of its row out of the table. */
function inOneCell(text: string): string {
  const lines = text.split('\n').filter((line) => line.trim());
  const bare = lines.map((line) => line.trim().replace(/^(?:> )*(?:#{1,6} )?/, ''));
  return bare.join('<br>').replace(/\\.|\|/g, (sign) => (sign === '|' ? '\\|' : sign));
}

/**
 * Pasted markdown as it can stand between the words of a line. The marks of a block count only at
 * the start of one, and would show anywhere else.
 */
export function fitBetween(before: string, markdown: string, after: string): string {
  const text = markdown.trim();
  const [hasBefore, hasAfter] = [before.trim() !== '', after.trim() !== ''];
  if (!hasBefore && !hasAfter) return markdown;
  const isInCell = /^[\s>]*\|/.test(before) && after.includes('|');
  if (isInCell && !text.split('\n').some((line) => /^[\s>]*(?:```|\|)/.test(line))) {
    return markdown.replace(/\n$/, '').replace(text, () => inOneCell(text));
  }
  if (!text.includes('\n') || ONE_LINE_OF_CODE.test(text)) {
    // One heading, item or line of code was copied for its words.
    const words = text.replace(ONE_LINE_OF_CODE, '`$2`');
    // Its number stays, unless the line is an empty item that has a number of its own.
    const marks = /^\s*\d+[.)] $/.test(before)
      ? /^(?:> |- |\d+[.)] )*(?:#{1,6} )?/
      : /^(?:> |- )*(?:#{1,6} )?/;
    const bare = hasBefore ? words.replace(marks, '') : words;
    const isNumbered = /^\d/.test(bare);
    if (isNumbered || !BLOCK_START.test(bare) || !hasBefore)
      return markdown.replace(text, () => bare);
  }
  const endsBlock = hasAfter && CLOSING_LINE.test(text.slice(text.lastIndexOf('\n') + 1));
  const ended = endsBlock ? `${markdown.trimEnd()}\n\n` : markdown;
  if (!hasBefore || !BLOCK_START.test(text)) return ended;
  // On an empty item, the first of the pasted ones takes its place. Behind a bullet, a number would
  // be lost that way, and the next items would count from 2.
  const mark = LIST_MARK.exec(text)?.[0];
  const takesPlace =
    mark && (/^\d+[.)] $/.test(before) || (mark === '- ' && /^[-+*] $/.test(before)));
  return takesPlace ? ended.trimStart().slice(mark.length) : `\n\n${ended.trimStart()}`;
}

/**
 * A table takes the next line for a row, and hides the cells that it has no column for. A rule
 * makes a heading of the line above. `above` and `below` are the lines that the paste would touch.
 */
export function fitBetweenLines(above: string, markdown: string, below: string): string {
  const needsRoomAbove = above.trim() && /^(?:\| |---(?:\n|$))/.test(markdown);
  const needsRoomBelow = below.trim() && /(?:^|\n)\|.*\|$/.test(markdown);
  return (needsRoomAbove ? '\n' : '') + markdown + (needsRoomBelow ? '\n' : '');
}

/**
 * Keeps the note's labels from claiming what is pasted: its footnotes, and words in brackets. Where
 * the note defines `[1]`, a pasted `a[1]` would show as "a1", and link there.
 */
export function fitLabels(markdown: string, note: string): string {
  if (!note.includes(']:')) return withFreeFootnotes(markdown, note);
  const definitions = definitionsIn(note);
  const claimed = [...passagesOf(markdown)].flatMap((passage) => {
    const own = new Set(spansOf(passage).map(({ from }) => from));
    return spansOf(passage, definitions)
      .filter(({ kind, from }) => (kind === 'link' || kind === 'image') && !own.has(from))
      .flatMap(({ from, to }) =>
        [...markdown.slice(from, to).matchAll(/(?<!\\)\[/g)].map(({ index }) => from + index),
      );
  });
  const escapes = claimed.map((at) => ({ at, remove: 0, insert: '\\' }));
  return withFreeFootnotes(applyInOrder(markdown, escapes), note);
}
