// A backup is one list of items of every kind, which name each other by id.
import { groupBy } from '../../../../base/group-by';
import { jsonFields, listOf, type JsonFields } from '../../import/json-fields';
import { lineOf, nestedTag } from '../nested-tag';
import type { Editor } from './editors';

export interface Item {
  uuid: string;
  type: string;
  /** Of a note or a tag; the name of a file or a plug-in. */
  title: string;
  /** The item's own fields, around its content. */
  outer: JsonFields;
  content: JsonFields;
  /** Where the app keeps a note's pin, archive flag and date. */
  appData: JsonFields;
  references: JsonFields[];
  isEncrypted: boolean;
}

const word = (value: unknown) => (/^(string|number)$/.test(typeof value) ? String(value) : '');

function itemOf(value: unknown): Item {
  const outer = jsonFields(value);
  const content = jsonFields(outer.content);
  return {
    uuid: word(outer.uuid),
    type: word(outer.contenttype).trim(),
    title: word(content.title ?? content.name),
    outer,
    content,
    appData: jsonFields(jsonFields(content.appdata)['org.standardnotes.sn']),
    references: listOf(content.references).map(jsonFields),
    isEncrypted: typeof outer.content === 'string',
  };
}

export const isOfType = (type: string) => (item: Item) =>
  item.type.toLowerCase() === type.toLowerCase();

const isTag = isOfType('Tag');

export class Backup {
  readonly items: Item[];
  /** The tags that some note has brought along. */
  readonly used = new Set<Item>();
  private readonly byId: Map<unknown, Item>;
  private readonly tagTitles: Map<string, Item>;
  private readonly referrers: Map<unknown, { item: Item }[]>;

  constructor(values: unknown[]) {
    this.items = values.map(itemOf);
    this.byId = new Map(this.items.map((item) => [item.uuid, item]));
    this.tagTitles = new Map(this.items.filter(isTag).map((tag) => [tag.title, tag]));
    const references = this.items.flatMap((item) =>
      [...item.references.map(({ uuid }) => uuid), ...listOf(item.content.associateditemids)].map(
        (to) => ({ item, to }),
      ),
    );
    this.referrers = groupBy(references, ({ to }) => to);
  }

  find(uuid: unknown): Item | undefined {
    return this.byId.get(uuid);
  }

  namedBy({ references }: Item): Item[] {
    return references.flatMap(({ uuid }) => this.find(uuid) ?? []);
  }

  naming({ uuid }: Item): Item[] {
    return (this.referrers.get(uuid) ?? []).map(({ item }) => item);
  }

  /** Before tags had parents, `a.b` stood under `a`. With no tag `a`, it is a name like node.js. */
  private levelsOf({ title }: Item): string[] {
    const parts = title.split('.');
    const top = parts.length > 1 && this.tagTitles.get(parts[0] ?? '');
    if (top) this.used.add(top);
    return top ? parts : [title];
  }

  /** Old versions list a note's tags in the note, and newer ones a tag's notes in the tag. */
  tagsOf(note: Item): string[] {
    const tags = new Set([...this.naming(note), ...this.namedBy(note)].filter(isTag));
    return Array.from(tags, (tag) => {
      const line = lineOf(tag, (child) => this.namedBy(child).find(isTag));
      for (const each of line) this.used.add(each);
      return nestedTag(line.flatMap((each) => this.levelsOf(each)));
    });
  }

  /** Old versions list an editor's notes in the editor. */
  editorOf(note: Item): Editor {
    const { notetype, editoridentifier, appdata } = note.content;
    const settings = Object.values(
      jsonFields(jsonFields(appdata)['org.standardnotes.sn.components']),
    );
    const language = settings.map((each) => word(jsonFields(each).mode)).find(Boolean);
    const stated = `${word(notetype)} ${word(editoridentifier)}`;
    if (stated.trim()) return { names: stated, language };
    if (note.appData.prefersplaineditor === true) return { names: 'plain-text' };
    const editor = this.naming(note).find(({ content }) => content.area === 'editor-editor');
    const info = jsonFields(editor?.content.packageinfo);
    return { names: `${word(info.notetype)} ${word(info.identifier)}`, language };
  }
}
