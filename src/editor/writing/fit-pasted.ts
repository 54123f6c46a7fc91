const BLOCK_START = /^(?:#{1,6} |> |- |\d+[.)] |```|\| |---$)/;
const LIST_MARK = /^(?:- |\d+[.)] )/;
/** The lines that would take any words after them for their own, or stop being what they are. */
const CLOSING_LINE = /^[\s>]*(?:`{3,}|\|.*\||---)$/;
const ONE_LINE_OF_CODE = /^(`{3,}).*\n([^`\n]+)\n\1$/;

/**
 * Pasted markdown as it can stand between the words of a line. The marks of a block count only at
 * the start of one, and would show anywhere else.
 */
export function fitBetween(before: string, markdown: string, after: string): string {
  const text = markdown.trim();
  const [hasBefore, hasAfter] = [before.trim() !== '', after.trim() !== ''];
  if (!hasBefore && !hasAfter) return markdown;
  if (!text.includes('\n') || ONE_LINE_OF_CODE.test(text)) {
    // One heading, item or line of code was copied for its words.
    const words = text.replace(ONE_LINE_OF_CODE, '`$2`');
    const bare = hasBefore ? words.replace(/^(?:#{1,6} |> |- |\d+[.)] )+/, '') : words;
    if (!BLOCK_START.test(bare) || !hasBefore) return markdown.replace(text, () => bare);
  }
  const endsBlock = hasAfter && CLOSING_LINE.test(text.slice(text.lastIndexOf('\n') + 1));
  const ended = endsBlock ? `${markdown.trimEnd()}\n\n` : markdown;
  if (!hasBefore || !BLOCK_START.test(text)) return ended;
  // On an empty item, the first of the pasted ones takes its place.
  const isEmptyItem = /^(?:[-+*]|\d+[.)]) $/.test(before) && LIST_MARK.test(text);
  return isEmptyItem ? ended.trimStart().replace(LIST_MARK, '') : `\n\n${ended.trimStart()}`;
}
