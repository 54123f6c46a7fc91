// What these editors keep as JSON is written as HTML, so that one converter makes all markdown.

export const escapeHtml = (text: string) =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** `inner` is HTML already. An attribute with no value is left out. */
export function element(tag: string, inner: string, attributes: Record<string, unknown> = {}) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value)
    .map(([name, value]) => ` ${name}="${escapeHtml(String(value))}"`);
  return `<${tag}${written.join('')}>${tag === 'img' ? '' : `${inner}</${tag}>`}`;
}

/** With its line breaks, and the runs of spaces that HTML would shorten. */
export const wordsAsHtml = (text: string) =>
  escapeHtml(text)
    .replace(/\r?\n/g, '<br>')
    .replace(/ (?= )/g, '\u00a0');

export const taskAsHtml = (inner: string, isDone: boolean) =>
  `<li><input type="checkbox"${isDone ? ' checked' : ''}>${inner}</li>`;
