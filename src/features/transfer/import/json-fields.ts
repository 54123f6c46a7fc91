import { oneLine } from '../../../notes/syntax/plain-text';

/** A JSON object with its keys in lower case and without `_`, `-` or spaces. */
export type JsonFields = Record<string, unknown>;

export const fieldKey = (key: string) => key.toLowerCase().replace(/[\s_-]/g, '');

/** Empty for anything that is not an object. */
export function jsonFields(value: unknown): JsonFields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return {};
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [fieldKey(key), inner]));
}

export const isYes = (value: unknown) => /^(true|yes|on|y|1)$/i.test(String(value).trim());

export function stringOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'object') throw new Error('It has a list or object where text should be.');
  return String(value);
}

/** A lone value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

/** How one note among the many in a file is named to the user. */
export function nameInFile(label: string, index: number, text: unknown): string {
  const start =
    typeof text === 'string'
      ? text
          .trimStart()
          .slice(0, 60)
          .split(/[\r\n]/)[0]
      : '';
  return `${label}, note ${index + 1}${start ? ` (${oneLine(start)})` : ''}`;
}
