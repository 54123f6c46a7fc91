// Joplin writes every item, be it a note, a tag or a key, as a file `<id>.md`: its title, its body
// and its properties, with a blank line between them. A JEX is a tar of such files.
import { normalizeText } from '../../../../notes/text';
import { namedAsJoplinItem } from '../../files/file-kinds';
import { nameOf, withoutExtension, type SourceFile } from '../../files/source-file';

export const TYPE = { note: 1, notebook: 2, resource: 4, tag: 5, noteTag: 6, key: 9, revision: 13 };

export interface JoplinItem {
  id: string;
  type: number;
  title: string;
  body: string;
  properties: Record<string, string | undefined>;
  file: SourceFile;
  /** All of the file. */
  text: string;
}

const PROPERTY = /^\s*(\w+)\s*:(.*)$/s;

/** Undefined for any other text. */
export function joplinItemOf(text: string, file: SourceFile): JoplinItem | undefined {
  const isNamedSo = namedAsJoplinItem(file);
  if (!isNamedSo && !/^type_: \d+$/m.test(text.trimEnd().slice(-20))) return undefined;
  const lines = normalizeText(text).trimEnd().split('\n');
  const blank = lines.findLastIndex((line) => !line.trim());
  const pairs = lines.slice(blank + 1).map((line) => PROPERTY.exec(line) ?? []);
  const properties = Object.fromEntries(pairs.map(([, key = '', value]) => [key, value?.trim()]));
  const { id = '', type_: type } = properties;
  if (/^[\da-f]{32}$/i.test(id) && Number(type) > 0 && !('' in properties)) {
    const [title = '', , ...body] = lines.slice(0, Math.max(blank, 0));
    return { id, type: Number(type), title, body: body.join('\n'), properties, file, text };
  }
  // Its markdown export has the id too, but in front matter.
  const hasOwnId = isNamedSo && lines.includes(`id: ${withoutExtension(nameOf(file.path))}`);
  if (hasOwnId && lines[0] !== '---') {
    throw new Error('An item of Joplin’s that is damaged or incomplete. Export it again.');
  }
  return undefined;
}
