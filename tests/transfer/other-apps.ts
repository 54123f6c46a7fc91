// Tars, and the exports of Joplin and Standard Notes.
import { bytesOf, FILE_DATE, zipOf } from './files';

function tarEntry(name, bytes, type) {
  const header = Buffer.alloc(512);
  const octal = (number, width) => number.toString(8).padStart(width, '0');
  header.write(name, 0, 100);
  header.write(`${octal(bytes.length, 11)}\0${octal(FILE_DATE / 1000, 11)}\0        ${type}`, 124);
  header.write('ustar\x0000', 257);
  header.write(
    `${octal(
      header.reduce((sum, byte) => sum + byte, 0),
      6,
    )}\0`,
    148,
  );
  return Buffer.concat([header, bytes, Buffer.alloc(-bytes.length & 511)]);
}

/** A long name goes into an entry of its own before the file, in POSIX's way or in GNU's. */
function nameEntry(name, style) {
  if (style === 'gnu') return tarEntry('././@LongLink', Buffer.from(`${name}\0`), 'L');
  const record = ` path=${name}\n`;
  return tarEntry('PaxHeader', Buffer.from(`${Buffer.byteLength(record) + 3}${record}`), 'x');
}

/** A content of `null` makes a symbolic link. */
export function tarOf(files, style = 'pax') {
  const entries = Object.entries(files).flatMap(([name, content]) => [
    ...(Buffer.byteLength(name) > 100 ? [nameEntry(name, style)] : []),
    tarEntry(name, bytesOf(content ?? ''), content === null ? '2' : '0'),
  ]);
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

export const joplinId = (number) => String(number).padStart(32, 'a');

/** `{name: content}` of one item. `text` is its title, and after a blank line its body. */
export function joplinItem(number, type, text, properties = {}) {
  const lines = Object.entries({ id: joplinId(number), ...properties, type_: type });
  const parts = [text, lines.map(([key, value]) => `${key}: ${value}`).join('\n')];
  return { [`${joplinId(number)}.md`]: parts.filter((part) => part !== undefined).join('\n\n') };
}

export const uuid = (number) => `${String(number).padStart(8, '0')}-0000-4000-8000-000000000000`;

export const snItem = (number, type, content, outer = {}) => ({
  uuid: uuid(number),
  content_type: type,
  content,
  ...outer,
});

export const SN_BACKUP = 'Standard Notes Backup and Import File.txt';

/** The backup file, and each item again in a file of its own. */
export function snZipOf(items) {
  const copies = items.map(({ uuid, content_type: type, content }) => [
    `Items/${type.replace('|', '_')}/${type === 'Note' ? content.title : 'Item'}-${uuid.slice(0, 8)}.txt`,
    type === 'Note' ? content.text : content,
  ]);
  return zipOf({ ...Object.fromEntries(copies), [SN_BACKUP]: { version: '004', items } });
}

export const lexical = (type, children, more = {}) => ({
  type,
  children: children.map((text) => (typeof text === 'string' ? { type: 'text', text } : text)),
  ...more,
});

export const superText = (...nodes) => JSON.stringify({ root: lexical('root', nodes) });
