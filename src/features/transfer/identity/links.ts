// Frozen, as release 1 had it: a change here makes a repeated import add copies. See identity.ts.
import { applyInOrder, type Splice } from '../../../notes/splice';
import { exceedsNoteLimit } from '../../../notes/text';
import { folderOf, nameOf, withoutExtension, type SourceFile } from '../files/source-file';
import { notionPageOf } from '../formats/notion';
import type { FoundNote, Pause } from '../import/findings';
import { proseLines, type Line } from './lines';
import { titleKey, titleOf, unescapeMarkdown, wikiLinkAt } from './reading';
import { identityLabel } from './zip-names';

const LINK =
  /(?<![!\\])\[((?:[^[\]\\]|\\.){0,500})\]\((?:<([^<>]{1,2000})>|((?:[^()\s]|\([^()\s]{0,200}\)){1,2000}))(?: "[^"]{0,500}")?\)/;
const LINK_OR_WIKI_LINK = new RegExp(`${LINK.source}|${/(?<!\\)\[\[[^[\]]+\]\]/.source}`, 'g');
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const EVERNOTE_ON_THE_WEB = /^https?:\/\/[\w.]*evernote\.com\/(shard|note|l)\//i;

type Linked = Pick<FoundNote, 'identity' | 'addresses'>;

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

  add({ identity: text, addresses = [] }: Linked): void {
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

interface Link {
  at: number;
  length: number;
  label: string;
  /** The title that it should name, if it is to change. */
  target: string | undefined;
}

function* linksIn(line: Line, text: string, targets: Targets, folder: string): Generator<Link> {
  for (const match of line.text.matchAll(LINK_OR_WIKI_LINK)) {
    const at = line.at + match.index;
    const [{ length }, masked, bracketed, bare] = match;
    const wiki = masked === undefined && wikiLinkAt(text, at);
    if (wiki) {
      const target = targets.ofName(wiki.title, folder);
      if (target && titleKey(target) !== titleKey(wiki.title)) yield { ...wiki, target };
    } else if (masked !== undefined) {
      // From the text itself, since the line has its code masked.
      const label = unescapeMarkdown(text.slice(at + 1, at + 1 + masked.length)).trim();
      yield { at, length, label, target: targets.ofHref(bracketed ?? bare ?? '', label, folder) };
    }
  }
}

async function relinked(note: Linked, targets: Targets, pause: Pause): Promise<string> {
  const { identity: text, addresses = [] } = note;
  const splices: Splice[] = [];
  for (const line of proseLines(text)) {
    const bar = line.text.startsWith('|') ? '\\|' : '|';
    for (const { at, length, label, target } of linksIn(
      line,
      text,
      targets,
      folderOf(addresses[0] ?? ''),
    )) {
      await pause();
      if (!target || /[[\]|]/.test(target + label)) continue;
      const alias = label && label !== target ? bar + label : '';
      splices.push({ at, remove: length, insert: `[[${target}${alias}]]` });
    }
  }
  return applyInOrder(text, splices);
}

export async function linkIdentities(
  notes: Linked[],
  files: SourceFile[],
  pause: Pause,
): Promise<void> {
  const linking = notes.filter(
    ({ identity, addresses }) => addresses && /\]\(|\[\[/.test(identity),
  );
  if (linking.length === 0) return;
  const respelled = files.filter(({ identityPath }) => identityPath);
  const labels = new Map(respelled.map((file) => [file.label, identityLabel(file)]));
  const asItWas = ({ identity, addresses }: Linked): Linked => ({
    identity,
    addresses: addresses?.map((address) => labels.get(address) ?? address),
  });
  const targets = new Targets();
  for (const note of notes) {
    await pause();
    targets.add(asItWas(note));
  }
  for (const note of linking) {
    await pause();
    const text = await relinked(asItWas(note), targets, pause);
    if (!exceedsNoteLimit(text)) note.identity = text;
  }
}
