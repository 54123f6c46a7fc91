// Other apps link to a file or an id. Here a link names a title.
import { hasPictureExtension } from '../../../notes/pictures/file-name';
import { applyInOrder, type Splice } from '../../../notes/splice';
import type { Span } from '../../../notes/syntax/inline/inline';
import { destinationsOf, linkWords } from '../../../notes/syntax/links';
import { definitionsIn, passagesOf } from '../../../notes/syntax/passages';
import { oneLine, unescapeMarkdown } from '../../../notes/syntax/plain-text';
import { shownLine } from '../../../notes/syntax/shown-text';
import { spansOf, type Passage } from '../../../notes/syntax/spans';
import { fitsNote, type FoundNote, type Pause } from '../import/findings';
import { LinkNames, namedOf } from './link-names';
import { LinkTargets, type Target } from './link-targets';

const MAY_LINK = /\[|:\/\//;

/** A link as it is to be written. With no label, it shows the note's title. */
interface Link extends Target {
  label: string;
}

class Linker {
  private readonly targets: LinkTargets;

  constructor(
    notes: FoundNote[],
    private readonly names: LinkNames,
  ) {
    this.targets = new LinkTargets(notes, names);
  }

  /** Nothing where the span is to stay as it is. */
  rewrite(span: Span, passage: Passage, from: FoundNote): Splice | undefined {
    const link = this.ofWikiLink(span, from) ?? this.ofMarkdownLink(span, passage, from);
    if (!link) return undefined;
    const { note } = link;
    const [title, name] =
      typeof note === 'string' ? [note, note] : [this.names.titleOf(note), this.nameOf(note)];
    // Flyleaf takes a `#` before these for part of a title, and finds a heading without them.
    const heading = oneLine(link.heading ?? '').replace(/^[\s#/,.:;)]+/, '');
    const anchor = heading && `#${heading}`;
    const label = link.label || (title || name) + anchor;
    // Other apps, and release 1, part the cells of a table at a plain bar.
    const bar = passage.block.kind === 'table' ? '\\|' : '|';
    const words =
      linkWords(name + anchor) + (label === name + anchor ? '' : bar + linkWords(label));
    const at = from.text[span.from] === '!' ? span.from + 1 : span.from;
    // Before a bracket, it would be read as the words of an ordinary link.
    const insert = `[[${words}]]${from.text[span.to] === '(' ? '\\' : ''}`;
    return name + anchor ? { at, remove: span.to - at, insert } : undefined;
  }

  private nameOf(note: FoundNote): string {
    return this.names.nameOf(note, () => this.targets.ownEndingsOf(note));
  }

  private ofWikiLink(span: Span, from: FoundNote): Link | undefined {
    if (span.kind !== 'wiki') return undefined;
    const { target, label, embed } = span.link;
    // It shows the picture, even beside a note about it that is named `photo.png.md`.
    if (embed && hasPictureExtension(target.replace(/(?<=\.[a-z]{3,4})#.*/i, ''))) return undefined;
    const found = this.targets.ofWikiLink(target, from);
    if (!found) return undefined;
    const isRead =
      !found.isBears && destinationsOf(target).some(({ heading }) => heading === found.heading);
    if (typeof found.note === 'object' && isRead && this.names.leadsTo(target, found.note)) {
      return undefined;
    }
    // Bear's slash and escapes are its marks, and not the writer's words.
    return { ...found, label: label === target && found.isBears ? '' : label };
  }

  private ofMarkdownLink(span: Span, passage: Passage, from: FoundNote): Link | undefined {
    if (span.kind !== 'link' && span.kind !== 'image') return undefined;
    // Obsidian embeds a note in this way too.
    if (span.kind === 'image' && !/\.md(#|$)/i.test(span.url)) return undefined;
    const source = passage.text.slice(span.from - passage.at, span.to - passage.at);
    const [left, right] = span.marks;
    const words = /^!?\[/.test(source) ? source.slice(left, -right) : '';
    // A wiki link's words are plain text, so they cannot hold a picture.
    if (/!\[|<img/i.test(words)) return undefined;
    const label = oneLine(shownLine(words).text);
    const found = this.targets.ofHref(unescapeMarkdown(span.url), label, from);
    return found && { ...found, label };
  }
}

async function relinked(note: FoundNote, linker: Linker, pause: Pause): Promise<string> {
  const definitions = definitionsIn(note.text);
  const splices: Splice[] = [];
  let end = 0;
  for (const passage of passagesOf(note.text)) {
    if (!MAY_LINK.test(passage.text)) continue;
    for (const span of spansOf(passage, definitions)) {
      await pause();
      const splice = span.from >= end && linker.rewrite(span, passage, note);
      if (!splice) continue;
      splices.push(splice);
      end = span.to;
    }
  }
  return applyInOrder(note.text, splices);
}

/** Rewrites the links among notes that came in together. Any other link stays as it is. */
export async function linkNotes(notes: FoundNote[], pause: Pause): Promise<void> {
  const linking = notes.filter(({ text, addresses }) => addresses && MAY_LINK.test(text));
  if (linking.length === 0) return;
  const named = [];
  for (const note of notes) {
    await pause();
    named.push(namedOf(note));
  }
  const names = new LinkNames(named);
  const linker = new Linker(notes, names);
  for (const note of linking) {
    await pause();
    const text = await relinked(note, linker, pause);
    if (fitsNote(text)) note.text = text;
  }
  names.writeAliases();
}
