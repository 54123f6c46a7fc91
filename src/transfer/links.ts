// Other apps link to a file or an id. Here a link names a title.
import { unescapeMarkdown } from '../notes/plain-text';
import { proseLines } from '../notes/prose';
import type { Splice } from '../notes/splice';
import { exceedsNoteLimit } from '../notes/text';
import { titleKey, titleOf } from '../notes/title';
import { findWikiLinks } from '../notes/wiki-links';
import { notionPageOf } from './formats/notion';
import type { FoundNote } from './harvest';
import { folderOf, nameOf, withoutExtension } from './source-file';

const LINK =
  /(?<![!\\])\[((?:[^[\]\\]|\\.){0,500})\]\((?:<([^<>]{1,2000})>|((?:[^()\s]|\([^()\s]{0,200}\)){1,2000}))(?: "[^"]{0,500}")?\)/g;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const EVERNOTE_ON_THE_WEB = /^https?:\/\/[\w.]*evernote\.com\/(shard|note|l)\//i;

const keyOf = (address: string) => address.normalize().toLowerCase();

function decoded(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

function joinPath(folder: string, relative: string): string {
  const parts = folder.split('/').slice(0, -1);
  for (const part of relative.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Finds the title of the note that a link leads to. */
class Targets {
  private readonly byAddress = new Map<string, string>();
  private readonly byName = new Map<string, string>();
  private readonly titles = new Set<string>();

  add({ text, addresses = [] }: FoundNote): void {
    const title = titleOf(text);
    this.titles.add(titleKey(title));
    for (const address of addresses) {
      this.byAddress.set(keyOf(address), title);
      // Obsidian takes any ending of the path.
      const parts = keyOf(withoutExtension(address)).split('/').slice(-8);
      for (const [index] of parts.entries()) this.byName.set(parts.slice(index).join('/'), title);
    }
  }

  ofHref(href: string, label: string, folder: string): string | undefined {
    if (/^evernote:/i.test(href) && !label.includes('://')) return label;
    if (/^evernote:/i.test(href) || EVERNOTE_ON_THE_WEB.test(href)) {
      return this.titles.has(titleKey(label)) ? label : undefined;
    }
    if (SCHEME.test(href)) {
      const page = /^https:\/\/[\w.-]*notion\.(?:so|site)\/.*?([\da-f]{32})(?:[?#]|$)/i.exec(href);
      return this.byAddress.get(keyOf(page ? `notion/${page[1]}` : href.replace(/&.*/, '')));
    }
    const path = decoded(href.replace(/#.*/, ''));
    const page = notionPageOf(path);
    if (page && /\.csv$/i.test(path)) return this.byAddress.get(page.address);
    // A large export comes in parts, and cuts long titles short in its file names.
    if (page && /\.(md|html)$/i.test(path))
      return (
        this.byAddress.get(page.address) ?? (label.startsWith(page.title) ? label : page.title)
      );
    const exact = this.byAddress.get(keyOf(joinPath(folder, path)));
    return exact ?? (/\.md$/i.test(path) ? this.ofName(path, folder) : undefined);
  }

  ofName(written: string, folder: string): string | undefined {
    const name = written.replace(/#.*/, '').replace(/\.md$/i, '').trim();
    if (!nameOf(name)) return undefined;
    return (
      this.byAddress.get(keyOf(`${joinPath(folder, name)}.md`)) ?? this.byName.get(keyOf(name))
    );
  }
}

function wikiLink(title: string | undefined, label: string, inTable: boolean): string | undefined {
  if (!title || /[[\]|]/.test(title + label)) return undefined;
  const alias = label && label !== title ? `${inTable ? '\\' : ''}|${label}` : '';
  return `[[${title}${alias}]]`;
}

function relinked({ text, addresses = [] }: FoundNote, targets: Targets): string {
  const folder = folderOf(addresses[0] ?? '');
  const changes: Splice[] = [];
  const replace = (at: number, remove: number, title: string | undefined, label: string) => {
    const lineStart = title ? text.lastIndexOf('\n', at) + 1 : 0;
    const insert = wikiLink(title, label, text[lineStart] === '|');
    if (insert) changes.push({ at, remove, insert });
  };
  for (const { at, length, title, label } of findWikiLinks(text)) {
    const target = targets.ofName(title, folder);
    if (target && titleKey(target) !== titleKey(title)) replace(at, length, target, label);
  }
  for (const line of text.includes('](') ? proseLines(text) : []) {
    for (const match of line.text.matchAll(LINK)) {
      const at = line.at + match.index;
      // From the text itself, since the line has its code masked.
      const written = text.slice(at + 1, at + 1 + (match[1]?.length ?? 0));
      const label = unescapeMarkdown(written).trim();
      replace(
        at,
        match[0].length,
        targets.ofHref(match[2] ?? match[3] ?? '', label, folder),
        label,
      );
    }
  }
  let result = '';
  let copied = 0;
  for (const { at, remove, insert } of changes.sort((a, b) => a.at - b.at)) {
    if (at < copied) continue;
    result += text.slice(copied, at) + insert;
    copied = at + remove;
  }
  return result + text.slice(copied);
}

/** Rewrites the links among notes that came in together. Any other link stays as it is. */
export async function linkNotes(notes: FoundNote[], pause: () => Promise<void>): Promise<void> {
  const linking = notes.filter(({ text, addresses }) => addresses && /\]\(|\[\[/.test(text));
  if (linking.length === 0) return;
  const targets = new Targets();
  for (const note of notes) {
    await pause();
    targets.add(note);
  }
  for (const note of linking) {
    await pause();
    const text = relinked(note, targets);
    if (!exceedsNoteLimit(text)) note.text = text;
  }
}
