// Which note of an import another app's link leads to, and to which of its headings.
import { groupBy } from '../../../base/group-by';
import { findHeading } from '../../../notes/syntax/headings';
import { destinationsOf } from '../../../notes/syntax/links';
import { decoded, joinPath, keyOf, SCHEME, sharedDepth } from '../files/paths';
import { folderOf } from '../files/source-file';
import { notionPageAt, notionPageOf } from '../formats/notion';
import type { FoundNote } from '../import/findings';
import type { LinkNames } from './link-names';

export interface Target {
  /** Only a title, for a note that may come in with another part of the export. */
  note: FoundNote | string;
  heading?: string;
  /** It was written as Bear writes a link to a heading. */
  isBears?: boolean;
}

const EVERNOTE_ON_THE_WEB = /^https?:\/\/[\w.]*evernote\.com\/(shard|note|l)\//i;
const BEAR_NOTE = /^bear:\/\/x-callback-url\/open-note\?/i;
/** Bear puts a slash before the heading, and escapes one that is part of the title. */
const BEAR_HEADING = /^((?:\\.|[^\\/])*)(?:\/(.*))?$/;
const NOTE_EXTENSION = /\.(md|markdown|mdx|txt|html?)$/i;
const DEEPEST_ENDING = 8;

const labelOf = ({ addresses }: FoundNote) => addresses?.[0] ?? '';
const isFromBear = (note: FoundNote) => BEAR_NOTE.test(labelOf(note));
const at = (note: Target['note'] | undefined, heading?: string): Target | undefined =>
  note === undefined ? undefined : { note, heading };

/** The ways to write its path, from its name alone to the whole of it. */
function endingsOf({ place = [] }: FoundNote): string[] {
  return place.slice(-DEEPEST_ENDING).map((_, index) => place.slice(-1 - index).join('/'));
}

export class LinkTargets {
  private readonly byAddress: Map<string, { note: FoundNote; address: string }[]>;
  /** Also by the path from the top of the vault, with a slash before it. */
  private readonly byEnding: Map<string, { note: FoundNote }[]>;

  constructor(
    notes: FoundNote[],
    private readonly names: LinkNames,
  ) {
    const addressed = notes.flatMap(
      (note) => note.addresses?.map((address) => ({ note, address })) ?? [],
    );
    this.byAddress = groupBy(addressed, ({ address }) => keyOf(address));
    const depth = sharedDepth(notes);
    const endings = notes.flatMap((note) => {
      const fromTop = note.place ? [`/${note.place.slice(depth).join('/')}`] : [];
      return [...endingsOf(note), ...fromTop].map((ending) => ({ note, ending }));
    });
    this.byEnding = groupBy(endings, ({ ending }) => keyOf(ending));
  }

  /** Of `[label](href)`. */
  ofHref(href: string, label: string, from: FoundNote): Target | undefined {
    if (/^evernote:/i.test(href) && label && !label.includes('://')) return at(label);
    if (/^evernote:/i.test(href) || EVERNOTE_ON_THE_WEB.test(href)) {
      return this.names.notesNamed(label).length > 0 ? at(label) : undefined;
    }
    if (BEAR_NOTE.test(href)) return this.ofBearUrl(href);
    // What follows Notion's `#` is the id of a block, which the export does not hold.
    const page = notionPageAt(href);
    if (page) return at(this.addressed(page));

    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(href) ?? [];
    const heading = decoded(fragment);
    const known = address && (SCHEME.test(address) || address.startsWith(':/'));
    if (known) return at(this.addressed(address), heading);
    if (!address || address.startsWith('//')) return undefined;
    // A file's name may hold a `#` that nobody encoded.
    const whole = fragment ? this.ofPath(decoded(href), label, from) : undefined;
    return whole ?? this.ofPath(decoded(address), label, from, heading);
  }

  /** Of `[[target]]`. */
  ofWikiLink(target: string, from: FoundNote): Target | undefined {
    if (isFromBear(from)) return this.ofBearLink(target);
    // Unlike Flyleaf, Obsidian allows spaces around the `#`, and any character after it.
    const [, name = '', heading] = /^([^#]*)#(.*)$/.exec(target) ?? [];
    for (const way of [...destinationsOf(target), { title: name, heading }]) {
      const title = way.title.trim();
      if (!title) return undefined;
      const note = this.inVault(title, from) ?? this.titled(title);
      if (note) return at(note, way.heading);
      if (this.names.notesNamed(title).length > 0) return undefined;
      // Bear's links are in the plain markdown files that it exports, too.
      const bear = way.heading === undefined ? this.ofBearLink(target) : undefined;
      if (typeof bear?.note === 'object' && findHeading(bear.note.text, bear.heading ?? ''))
        return bear;
    }
    return undefined;
  }

  /** The ways to write its path that mean no other file, the shortest first. */
  ownEndingsOf(note: FoundNote): string[] {
    const endings = endingsOf(note).filter((it) => this.byEnding.get(keyOf(it))?.length === 1);
    // At the top of a zip it has no folder to go by. Obsidian writes such a path with a slash.
    return endings.length === 0 && note.place?.length === 1 ? [`/${note.place[0]}`] : endings;
  }

  private addressed(address: string): FoundNote | undefined {
    const alike = this.byAddress.get(keyOf(address));
    return (alike?.find((it) => it.address === address) ?? alike?.[0])?.note;
  }

  private titled(title: string): FoundNote | undefined {
    const [only, another] = this.names.notesNamed(title);
    return another ? undefined : only;
  }

  private ofPath(written: string, label: string, from: FoundNote, heading?: string) {
    const path = written.replaceAll('\\', '/');
    const page = notionPageOf(path);
    if (page && /\.(csv|md|html)$/i.test(path)) {
      // A large export comes in parts, and cuts long titles short in its file names.
      const title = label.startsWith(page.title) ? label : page.title;
      return at(this.addressed(page.address) ?? (/\.csv$/i.test(path) ? undefined : title));
    }
    return at(this.beside(path, from) ?? this.inVault(path, from), heading);
  }

  private beside(path: string, from: FoundNote): FoundNote | undefined {
    if (path.startsWith('/')) return undefined;
    const whole = joinPath(folderOf(labelOf(from)), path);
    return this.addressed(whole) ?? this.addressed(`${whole}.md`);
  }

  /** As Obsidian looks: from the top of the vault, then under the note's folder, then anywhere. */
  private inVault(path: string, from: FoundNote): FoundNote | undefined {
    if (/^\.\.?\//.test(path)) return this.beside(path, from);
    const page = notionPageOf(path);
    if (page) return this.addressed(page.address);
    const name = path.replace(/^\//, '');
    const extension = NOTE_EXTENSION.exec(name)?.[0] ?? '';
    const ending = [name, name.slice(0, name.length - extension.length)].find((it) =>
      this.byEnding.has(keyOf(it)),
    );
    if (ending === undefined) return undefined;
    const folder = folderOf(labelOf(from));
    const costOf = (note: FoundNote) => {
      const label = labelOf(note);
      const faults = [
        !keyOf(label).endsWith(keyOf(extension) || '.md'),
        !label.startsWith(folder),
        !note.place?.join('/').endsWith(ending),
      ];
      return faults.reduce((cost, fault) => cost * 2 + Number(fault), 0) * 1e4 + label.length;
    };
    const atTop = this.byEnding.get(keyOf(`/${ending}`));
    // It would cost least anyway, and this spares a look at a thousand files named `index`.
    const beside = atTop ? undefined : this.beside(path, from);
    if (beside) return beside;
    return (atTop ?? this.byEnding.get(keyOf(ending)) ?? [])
      .map(({ note }) => ({ note, cost: costOf(note) }))
      .reduce((best, other) => (other.cost < best.cost ? other : best)).note;
  }

  private ofBearUrl(href: string): Target | undefined {
    const query = new URLSearchParams(href.slice(href.indexOf('?')).replaceAll('+', '%2B'));
    const [id, title] = [query.get('id'), query.get('title')];
    const note = id ? this.addressed(`bear://x-callback-url/open-note?id=${id}`) : undefined;
    return at(note ?? (title ? this.titled(title) : undefined), query.get('header') ?? undefined);
  }

  private ofBearLink(target: string): Target | undefined {
    if (!target.includes('\\') && this.names.notesNamed(target).length > 0) return undefined;
    const [, title = '', heading] = Array.from(BEAR_HEADING.exec(target) ?? [], (part?: string) =>
      part?.replace(/\\([/#])/g, '$1'),
    );
    if (title === target || !(title || heading)) return undefined;
    return { note: this.titled(title) ?? title, heading, isBears: true };
  }
}
