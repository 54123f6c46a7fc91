// What `splitFrontMatter` and `valueOf` give goes into a note's identity, and must stay as it is.
import { parseDocument } from 'yaml';
import { fieldKey } from '../import/json-fields';

/** One top-level key with its lines as written, so that an unknown one can be kept exactly. */
export interface Property {
  key: string;
  source: string;
}

const OPENING = /^\s*---[ \t]*\n/;
const CLOSING = /^(---|\.\.\.)[ \t]*(\n|$)/m;
const KEY = /^(?:"([^"]+)"|'([^']+)'|([^\s#:>*-][^:]{0,80}?))[ \t]*:(?=\s|$)/;
const CONTINUATION = /^([\s#\]}]|- |-?$)/;
const LONGEST_BLOCK = 50_000;

/** Undefined where the text has none: a leading `---` may as well be a rule. */
export function splitFrontMatter(
  text: string,
): { properties: Property[]; body: string } | undefined {
  const opening = OPENING.exec(text)?.[0];
  const rest = text.slice(opening?.length);
  const closing = opening && CLOSING.exec(rest);
  if (!closing || closing.index > LONGEST_BLOCK) return undefined;

  const properties: Property[] = [];
  const lines = rest.slice(0, closing.index).split('\n');
  const indent = /^ */.exec(lines.find((line) => line.trim()) ?? '')?.[0] ?? '';
  for (const line of lines.map((one) =>
    one.startsWith(indent) ? one.slice(indent.length) : one,
  )) {
    const key = KEY.exec(line);
    const last = properties.at(-1);
    if (key) properties.push({ key: fieldKey(key[1] ?? key[2] ?? key[3] ?? ''), source: line });
    else if (!CONTINUATION.test(line)) return undefined;
    else if (last?.key && !line.startsWith('#')) last.source += `\n${line}`;
    else if (line.startsWith('#') || last) properties.push({ key: '', source: line });
    else if (line.trim()) return undefined;
  }
  if (properties.length > 0 && properties.every(({ key }) => !key)) return undefined;
  return { properties, body: rest.slice(closing.index + closing[0].length) };
}

type Value = string | string[] | undefined;

/** Tags are asked for four times, and parsing YAML is the dearest part of reading a note. */
const values = new WeakMap<Property, Value>();

export function valueOf(property: Property): Value {
  if (!values.has(property)) values.set(property, readValue(property));
  return values.get(property);
}

/**
 * A value as text or a list of texts; undefined for anything else. Each property is read by itself,
 * and a plain line is taken as written: people write `title: Re: plans` and `tags: #a #b`, which
 * YAML rejects or takes for a comment.
 */
function readValue({ source }: Property): Value {
  const written = source.replace(KEY, '').trimEnd();
  const line = written.includes('\n') ? undefined : written.replace(/\s#\s.*/, '').trim();
  if (line !== undefined && !/^["'[{]/.test(line)) return /^(~|null)$/.test(line) ? '' : line;

  const yaml = written.replace(/(^\s*- +|[[,] *)(#[^\s,\]"']+)(?= *([,\]]|$))/gm, '$1"$2"');
  const document = parseDocument(`key:${yaml.replace(/^\t+/gm, '  ')}`, {
    schema: 'failsafe',
    logLevel: 'error',
  });
  if (document.errors.length > 0 || /(^|[\s[,])\*\w/.test(yaml)) return line;
  const { key: value } = document.toJS() as { key: unknown };
  const isText = (item: unknown) => typeof item === 'string';
  return isText(value) || (Array.isArray(value) && value.every(isText)) ? value : line;
}

/**
 * Like `valueOf`, but each line is an item however it is indented. YAML would join a line that is
 * indented further to the item above it, and reject one that is indented less.
 */
export function itemsOf(property: Property): Value {
  const value = valueOf(property);
  const lines = property.source
    .replace(KEY, '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !/^#(\s|$)/.test(line));
  const isList = lines.length > 1 && !/^[[{|>"']/.test(lines[0] ?? '');
  if (!isList || (Array.isArray(value) && value.length === lines.length)) return value;
  const items = lines.map((line) => line.replace(/^-\s*/, ''));
  if (items.some((item) => /^[^"'].*:(\s|$)/.test(item))) return value;
  return items.flatMap((item) => valueOf({ ...property, source: `item: ${item}` }) ?? item);
}
