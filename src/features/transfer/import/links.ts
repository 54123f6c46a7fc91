// Other apps link to a file or an id. Here a link names a title.
import { hasPictureExtension } from '../../../notes/pictures/file-name';
import type { Span } from '../../../notes/syntax/inline/inline';
import { unescapeMarkdown } from '../../../notes/syntax/plain-text';
import { passagesOf } from '../../../notes/syntax/passages';
import { spansOf } from '../../../notes/syntax/spans';
import { applyInOrder, type Splice } from '../../../notes/splice';
import { titleKey, titleOf } from '../../../notes/syntax/title';
import { linkWords } from '../../../notes/syntax/links';
import { notionPageOf } from '../formats/notion';
import { fitsNote, type FoundNote, type Pause } from './findings';
import { decoded, joinPath, keyOf, SCHEME } from '../files/paths';
import { folderOf, nameOf, withoutExtension } from '../files/source-file';

const EVERNOTE_ON_THE_WEB = /^https?:\/\/[\w.]*evernote\.com\/(shard|note|l)\//i;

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

/** The words of a link, and the title that it should name if it is to change. */
function relink(span: Span, text: string, targets: Targets, folder: string) {
  if (span.kind === 'wiki') {
    const { target, label, embed } = span.link;
    // It shows the picture, even beside a note about it that is named `photo.png.md`.
    if (embed && hasPictureExtension(target.replace(/(?<=\.[a-z]{3,4})#.*/i, ''))) return undefined;
    const found = targets.ofName(target, folder);
    const title = found && found + (/#.*/.exec(target)?.[0] ?? '');
    return title && titleKey(title) !== titleKey(target) ? { title, label } : undefined;
  }
  if (span.kind !== 'link' || text[span.from] !== '[') return undefined;
  const [left, right] = span.marks;
  const label = unescapeMarkdown(text.slice(span.from + left, span.to - right)).trim();
  const title = targets.ofHref(span.url, label, folder);
  // A wiki link's words cannot hold a picture or a line break.
  return title && !/!\[|\n/.test(label) ? { title, label } : undefined;
}

async function relinked(note: FoundNote, targets: Targets, pause: Pause): Promise<string> {
  const { text, addresses = [] } = note;
  const folder = folderOf(addresses[0] ?? '');
  const splices: Splice[] = [];
  for (const passage of passagesOf(text)) {
    if (!passage.text.includes('[')) continue;
    // Other apps, and release 1, part the cells of a table at a plain bar.
    const bar = passage.block.kind === 'table' ? '\\|' : '|';
    for (const span of spansOf(passage)) {
      await pause();
      const link = relink(span, text, targets, folder);
      if (!link) continue;
      const { title, label } = link;
      const alias = label && label !== title ? bar + linkWords(label) : '';
      const at = text[span.from] === '!' ? span.from + 1 : span.from;
      splices.push({ at, remove: span.to - at, insert: `[[${linkWords(title)}${alias}]]` });
    }
  }
  return applyInOrder(text, splices);
}

/** Rewrites the links among notes that came in together. Any other link stays as it is. */
export async function linkNotes(notes: FoundNote[], pause: Pause): Promise<void> {
  const linking = notes.filter(({ text, addresses }) => addresses && /\]\(|\[\[/.test(text));
  if (linking.length === 0) return;
  const targets = new Targets();
  for (const note of notes) {
    await pause();
    targets.add(note);
  }
  for (const note of linking) {
    await pause();
    const text = await relinked(note, targets, pause);
    if (fitsNote(text)) note.text = text;
  }
}
