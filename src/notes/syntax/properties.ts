// Front matter is read by its lines and not as YAML, which takes a `#tag` for a comment and a
// `[[link]]` for a list.

export interface Property {
  /** Empty for a line that has none, such as a comment. */
  key: string;
  value: string;
  /** The indented or listed lines under it. */
  below: string[];
}

const KEY = /^([^\s#:-][^:]*):(?!\/\/)(.*)$/;
const ITEM = /^\s*- /;
const FLOW_ITEM = /\s*(?:"(?:\\.|[^"\\])*"|'(?:''|[^'])*'|[^,]+)/g;
export const LONGEST_FLOW = 4000;

/** `frontMatter` has both its `---` lines. */
export function propertiesOf(frontMatter: string): Property[] {
  const properties: Property[] = [];
  for (const line of frontMatter.split('\n').slice(1, -1)) {
    const last = properties.at(-1);
    const [, key = '', value = line] = KEY.exec(line) ?? [];
    if (last && /^(?:[\s\]}-]|$)/.test(line)) last.below.push(line);
    else properties.push({ key, value: value.trim(), below: [] });
  }
  return properties;
}

export function unquoted(value: string): string {
  if (/^"(?:\\.|[^"\\])*"$/.test(value)) return value.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return /^'(?:''|[^'])*'$/.test(value) ? value.slice(1, -1).replaceAll("''", "'") : value;
}

/** The items of `[a, b]`, or of a list of single lines. */
export function itemsOf({ value, below }: Property): string[] | undefined {
  const lines = below.filter((line) => line.trim());
  if (!value && lines.length > 0 && lines.every((line) => ITEM.test(line))) {
    return lines.map((line) => line.replace(ITEM, ''));
  }
  const flow = [value, ...lines].join(' ').trim();
  if (flow.length > LONGEST_FLOW || !/^\[[^[\]{}]*\]$/.test(flow)) return undefined;
  return flow.slice(1, -1).match(FLOW_ITEM) ?? [];
}
