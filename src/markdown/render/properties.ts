// Front matter as a list of properties. It is read by its lines and not as YAML, which takes a
// `#tag` for a comment and a `[[link]]` for a list. What fits no rule here is shown as written.
import { escapeHtml, linkOpening } from './markup';
import type { Placeholders } from './placeholders';

interface Property {
  /** Empty for a line that has none, such as a comment. */
  key: string;
  value: string;
  /** The indented or listed lines under it. */
  below: string[];
}

const KEY = /^([^\s#:-][^:]*):(?!\/\/)(.*)$/;
const ITEM = /^\s*- /;
const FLOW_ITEM = /\s*(?:"(?:\\.|[^"\\])*"|'(?:''|[^'])*'|[^,]+)/g;
const LONGEST_FLOW = 4000;

function propertiesOf(lines: string[]): Property[] {
  const properties: Property[] = [];
  for (const line of lines) {
    const last = properties.at(-1);
    const [, key = '', value = line] = KEY.exec(line) ?? [];
    if (last && /^(?:[\s\]}-]|$)/.test(line)) last.below.push(line);
    else properties.push({ key, value: value.trim(), below: [] });
  }
  return properties;
}

function unquoted(value: string): string {
  if (/^"(?:\\.|[^"\\])*"$/.test(value)) return value.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return /^'(?:''|[^'])*'$/.test(value) ? value.slice(1, -1).replaceAll("''", "'") : value;
}

/** The items of `[a, b]`, or of a list of single lines. */
function itemsOf({ value, below }: Property): string[] | undefined {
  const lines = below.filter((line) => line.trim());
  if (!value && lines.length > 0 && lines.every((line) => ITEM.test(line))) {
    return lines.map((line) => line.replace(ITEM, ''));
  }
  const flow = [value, ...lines].join(' ').trim();
  if (flow.length > LONGEST_FLOW || !/^\[[^[\]{}]*\]$/.test(flow)) return undefined;
  return flow.slice(1, -1).match(FLOW_ITEM) ?? [];
}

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
  const rows = propertiesOf(source.split('\n').slice(1, -1)).map((property) => {
    const items = itemsOf(property)?.filter((item) => item.trim());
    const value = items?.map((item) => `<span class="item">${valueHtml(item)}</span>`).join(' ');
    return `<dt>${draw(property.key)}</dt><dd dir="auto">${value ?? valueHtml(textOf(property))}</dd>`;
  });
  return `<dl class="front-matter">${rows.join('')}</dl>`;
}
