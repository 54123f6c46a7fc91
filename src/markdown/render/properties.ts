// Front matter, shown as a list of properties. What fits no rule is shown as written.
import {
  itemsOf,
  LONGEST_FLOW,
  propertiesOf,
  unquoted,
  type Property,
} from '../../notes/syntax/properties';
import { escapeHtml, linkOpening } from './markup';
import type { Placeholders } from './placeholders';

function textOf({ value, below }: Property): string {
  const indent = /^\s*/.exec(below.find((line) => line.trim()) ?? '')?.[0] ?? '';
  const lines = below.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  // `|` and `>` only announce the lines below.
  const opening = lines.length > 0 && /^[|>][+-]?$/.test(value) ? '' : value;
  return [opening, ...lines].join('\n').trim();
}

/** `source` has both its `---` lines, and placeholders for its tags and links. */
export function propertiesHtml(source: string, placeholders: Placeholders): string {
  const draw = (text: string) => placeholders.draw(escapeHtml(text));
  const valueHtml = (written: string) => {
    const text = written.length > LONGEST_FLOW ? written : unquoted(written.trim());
    if (!/^https?:\/\/[^\s\ufdd0]+$/.test(text)) return draw(text);
    return `${linkOpening(text)}${escapeHtml(text)}</a>`;
  };
  const rows = propertiesOf(source).map((property) => {
    const items = itemsOf(property)?.filter((item) => item.trim());
    const value = items?.map((item) => `<span class="item">${valueHtml(item)}</span>`).join(' ');
    return `<dt>${draw(property.key)}</dt><dd dir="auto">${value ?? valueHtml(textOf(property))}</dd>`;
  });
  return `<dl class="front-matter">${rows.join('')}</dl>`;
}
