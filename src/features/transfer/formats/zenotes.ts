import type { Reading } from '../files/file-set';
import { jsonFields, nameInFile, stringOf } from '../import/json-fields';
import { attempt } from '../import/read-text';

/** Its storage holds the list as an array, as JSON text, or as an object with numbered keys. */
function listIn(value: unknown): unknown[] {
  if (typeof value === 'string') return listIn(JSON.parse(value));
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

/** Undefined unless `json` is a dump of Zenotes' storage. */
export function zenotesIn(json: unknown): unknown[] | undefined {
  const { zenotes, cozynotes } = jsonFields(json);
  if (zenotes || cozynotes) return [...listIn(zenotes), ...listIn(cozynotes)];
  const isNote = (item: unknown) => ['id', 'body'].every((key) => key in jsonFields(item));
  const items = typeof json === 'object' ? listIn(json) : [];
  return items.some(isNote) ? items : undefined;
}

export async function readZenotes(items: unknown[], { file, findings }: Reading): Promise<void> {
  findings.expect({ notes: items.length });
  if (items.length === 0) return findings.skip(file.label, 'It holds no notes.');
  for (const [index, item] of items.entries()) {
    const { id, body } = jsonFields(item);
    const name = nameInFile(file.label, index, body);
    await attempt(findings, name, () => {
      if (body === undefined) throw new Error('It has no “body”.');
      // Zenotes keeps no dates, only an order: the newest first.
      const modified = file.modified && file.modified - index;
      findings.add(name, { path: `zenotes/${stringOf(id)}`, body: stringOf(body), modified });
    });
  }
}
