// Writing someone else's words into markdown so that they stay words.
import { linkTarget } from './link-target';

// In a file of its own, as it is all that the editor needs at start-up.
export { linkTarget };

const INLINE_MARKS = new RegExp(
  [
    /[\\`*[\]~]/,
    // Between two letters an underscore marks nothing, and snake_case should stay readable.
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // What could close maths or a highlight. Prices and comparisons stay as they are.
    /(?<!\s)\$(?!\d)|(?<![\s=])=(?==(?![=a-zA-Z\d]))/,
    /<(?!\s)/,
    /&(?=#?\w+;)/,
    // A tag, a heading, or the marks that close one.
    /(?<![\p{L}\p{N}&])#/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Markdown that shows exactly `text`: no emphasis, maths, link, HTML, tag, task or block of its own. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(INLINE_MARKS, '\\$&')
    .replace(/^( *)(>|[-+](?= |$)|[-=](?=[-=:| ]*$))/gm, '$1\\$2')
    .replace(/^( *\d{1,9})([.)])(?= |$)/gm, '$1\\$2');
}

export function unescapeMarkdown(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])/g, '$1');
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

export function markdownLink(label: string, url: string): string {
  return `[${escapeMarkdown(oneLine(label) || url)}](${linkTarget(url)})`;
}
