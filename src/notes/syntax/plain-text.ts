// Writing someone else's words into markdown so that they stay words.

const INLINE_MARKS = new RegExp(
  [
    /[\\`*[\]~]/,
    // Between two letters an underscore marks nothing, and snake_case should stay readable.
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    /<(?!\s)/,
    /&(?=#?\w+;)/,
    // A tag, a heading, or the marks that close one.
    /(?<![\p{L}\p{N}&])#/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Markdown that shows exactly `text`: no emphasis, link, HTML, tag, task or block of its own. */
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

/** An address as it stands between the brackets of a link. */
export function linkTarget(url: string): string {
  const encoded = url.replace(/[\s<>\\`|]/g, encodeURIComponent);
  const unpaired = /[()]/.test(encoded.replace(/\([^()]*\)/g, ''));
  return unpaired ? encoded.replaceAll('(', '%28').replaceAll(')', '%29') : encoded;
}

export function markdownLink(label: string, url: string): string {
  return `[${escapeMarkdown(oneLine(label) || url)}](${linkTarget(url)})`;
}
