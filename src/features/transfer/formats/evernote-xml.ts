// An .enex can hold gigabytes of attachments, so it is parsed as a stream. saxes loads no DTD.
import { SaxesParser } from 'saxes';
import { HTML_FILE_BYTES, NOTE_TOO_LARGE } from '../import/limits';

/** Stands for the base64 of one `<data>`. */
export interface ResourceData {
  /** Its number in the file. */
  index: number;
  /** In characters, less what shared a chunk with a tag. */
  length: number;
}

export interface XmlElement {
  name: string;
  text: string;
  children: XmlElement[];
  /** On a note: why its XML cannot be trusted. */
  damage?: string;
  data?: ResourceData;
}

/** Hold an attachment's bytes, or what Evernote recognised in them. */
const UNREAD = /^(data|alternate-data|recognition)$/;
/** The parser recovers from these with nothing lost. */
const HARMLESS =
  /disallowed character\.|undefined entity|XML declaration|doctype declaration|only one root/;

/** The parser would take all up to the next `;` for an entity. Inside CDATA, HTML reads it back. */
const BARE_AMPERSAND = /&(?!#?\w*(;|$))/g;

/** A part of a string keeps the whole of it in memory, here a chunk that is mostly attachment. */
const detached = (text: string) => (text.length > 12 ? structuredClone(text) : text);

export const childrenOf = (parent: XmlElement | undefined, name: string) =>
  parent?.children.filter((child) => child.name === name) ?? [];

export function textAt(element: XmlElement, ...path: string[]): string {
  const found = path.reduce<XmlElement | undefined>((at, name) => childrenOf(at, name)[0], element);
  return found?.text.trim() ?? '';
}

/**
 * Yields the notes that each chunk completed, how many characters of it were kept, and the base64
 * of each `<data>` that it completed and whose index is `wanted`.
 * Throws at the end if the file was cut short.
 */
export async function* enexNotes(chunks: AsyncIterable<string>, wanted?: ReadonlySet<number>) {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const notes: XmlElement[] = [];
  const resources: [index: number, base64: string][] = [];
  let dataCount = 0;
  let kept = 0;
  let sinceTag = 0;
  let unread = false;
  let ended = false;

  const isWanted = (element: XmlElement) => !!element.data && !!wanted?.has(element.data.index);
  const keep = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += isWanted(element) ? text : detached(text);
    kept += text.length;
  };
  parser.on('cdata', (text) => unread || keep(text));
  parser.on('opentag', (tag) => {
    const name = detached(tag.name.toLowerCase());
    sinceTag = 0;
    ended = false;
    if (name !== 'note' && open.length === 0) return;
    const element: XmlElement = { name, text: '', children: [] };
    if (name === 'data') element.data = { index: dataCount++, length: 0 };
    open.at(-1)?.children.push(element);
    open.push(element);
    // An element takes about this much memory, however short it is written.
    kept += 100;
    unread = UNREAD.test(name) && !isWanted(element);
    // With no listener, saxes does not gather the text.
    if (unread) parser.off('text');
    else parser.on('text', keep);
  });
  parser.on('closetag', ({ name }) => {
    sinceTag = 0;
    unread = false;
    ended = name.toLowerCase() === 'en-export';
    const element = open.pop();
    if (element?.data && isWanted(element)) {
      resources.push([element.data.index, element.text]);
      element.text = '';
    }
    if (element && open.length === 0) notes.push(element);
  });
  parser.on('error', ({ message }) => {
    // A wrong end tag closes every open element, the root too, and is reported after that.
    const note = open[0] ?? (message.includes('unexpected close') ? notes.at(-1) : undefined);
    ended ||= /unmatched closing tag: en-export/i.test(message);
    if (!note || HARMLESS.test(message)) return;
    note.damage ??= `The XML is damaged at line ${parser.line} (${message.replace(/^[\d:]+ |\.$/g, '')}).`;
  });

  for await (const chunk of chunks) {
    // Of a stretch inside an attachment, the parser needs only the line ends, to count lines.
    if (unread && !/[<>]/.test(chunk)) {
      const data = open.at(-1)?.data;
      if (data) data.length += chunk.length;
      parser.write(chunk.replace(/[^\n]+/g, ''));
    } else parser.write(chunk.replace(BARE_AMPERSAND, '&amp;'));
    yield { notes: notes.splice(0), kept, resources: resources.splice(0) };
    kept = 0;
    if (!unread) sinceTag += chunk.length;
    if (sinceTag > HTML_FILE_BYTES) throw new Error(`${NOTE_TOO_LARGE} The rest was not read.`);
  }
  if (!ended) {
    const title = open[0] && textAt(open[0], 'title');
    const place = title ? `inside the note “${title}”` : `at line ${parser.line}`;
    throw new Error(`The file is cut short or damaged ${place}. Export it again for the rest.`);
  }
}
