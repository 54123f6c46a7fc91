// A link names a title, and two imported notes may have the same one. Each of them that a link
// leads to gets an alias of its own for that link, so that both keep their titles.
import { aliasesOf } from '../../../notes/syntax/aliases';
import { linkResolver } from '../../../notes/syntax/links';
import { frontMatterOf } from '../../../notes/syntax/passages';
import { oneLine } from '../../../notes/syntax/plain-text';
import { titleKey, titleOf, UNTITLED } from '../../../notes/syntax/title';
import { fitsNote, type FoundNote } from '../import/findings';

export interface Named {
  note: FoundNote;
  title: string;
  aliases: string[];
}

export const namedOf = (note: FoundNote): Named => ({
  note,
  title: titleOf(note.text),
  aliases: aliasesOf(note.text),
});

/** These would need an escape in front matter, or start a tag or a heading. */
const plainName = (name: string) => oneLine(name.replace(/["\\[\]{}#|]/g, ' '));
const LONGEST_ALIAS = 150;

/** Into the note's own list of aliases where it has one, as YAML allows a key only once. */
function withAlias(text: string, alias: string): string {
  const [matter, item] = [frontMatterOf(text), `"${alias}"`];
  if (!matter) return `---\naliases: [${item}]\n---\n${text}`;
  const ways = [
    matter.replace(
      /^(aliases:[ \t]*\n)([ \t]*- )/m,
      (_, key, dash) => `${key}${dash}${item}\n${dash}`,
    ),
    matter.replace(/^aliases:[ \t]*(\[[ \t]*\]|null|~)?[ \t]*$/m, () => `aliases: [${item}]`),
    matter.replace(/^aliases:[ \t]*\[/m, (start) => `${start}${item}, `),
    matter.replace(/^aliases:[ \t]*(\S.*)$/m, (_, others) => `aliases: [${item}, ${others}]`),
    matter.replace(/\n/, () => `\n${/^aliases:/m.test(matter) ? 'alias' : 'aliases'}: [${item}]\n`),
  ];
  const wanted = [alias, ...aliasesOf(matter)];
  const fitting = ways.find((way) => wanted.every((it) => aliasesOf(way).includes(it)));
  return (fitting ?? ways.at(-1)) + text.slice(matter.length);
}

/** What the notes of one import are called, as a link will find them in the notebook. */
export class LinkNames {
  private readonly resolve;
  private readonly resolved = new Map<string, { title: string; notes: FoundNote[] }>();
  private readonly titles: Map<FoundNote, string>;
  private readonly chosen = new Map<FoundNote, string>();
  private readonly newAliases = new Map<string, { note: FoundNote; alias: string }>();

  constructor(named: Named[]) {
    // By path, so that twins get the same numbers in whatever order their files are listed.
    this.resolve = linkResolver(named.toSorted((a, b) => (a.note.path < b.note.path ? -1 : 1)));
    this.titles = new Map(named.map(({ note, title }) => [note, title]));
  }

  titleOf = (note: FoundNote): string => this.titles.get(note) ?? '';

  /** The notes that the whole of `name` is a title or an alias of. */
  notesNamed(name: string): FoundNote[] {
    const { title, notes } = this.lookUp(name);
    return title === name ? notes : [];
  }

  /** Whether `[[target]]` needs no change. A namesake in the trash takes no link. */
  leadsTo(target: string, note: FoundNote): boolean {
    const { notes } = this.lookUp(target);
    return (
      notes.every((it) => it === note || (it.trashed && !note.trashed)) && notes.includes(note)
    );
  }

  /** What a link must say to reach this note and no other. `others` may serve if its title cannot. */
  nameOf(note: FoundNote, others: () => string[]): string {
    const title = this.titleOf(note);
    const name =
      this.chosen.get(note) ?? (this.leadsTo(title, note) ? title : this.aliasOf(note, others()));
    this.chosen.set(note, name);
    return name;
  }

  /** Writes the aliases that `nameOf` made up into their notes. */
  writeAliases(): void {
    for (const { note, alias } of this.newAliases.values()) {
      const text = withAlias(note.text, alias);
      if (fitsNote(text)) note.text = text;
    }
  }

  private lookUp(target: string) {
    let found = this.resolved.get(target);
    if (!found) {
      const { title, notes } = this.resolve(target);
      this.resolved.set(target, (found = { title, notes: notes.map(({ note }) => note) }));
    }
    return found;
  }

  private aliasOf(note: FoundNote, others: string[]): string {
    const title = this.titleOf(note);
    const isFree = (name: string) =>
      name.length <= LONGEST_ALIAS &&
      !this.newAliases.has(titleKey(name)) &&
      this.notesNamed(name).every((it) => it === note);
    let alias = others.map(plainName).find((name) => name && isFree(name));
    const stem = plainName(title).slice(0, 100).toWellFormed() || UNTITLED;
    for (let number = Math.max(1, this.notesNamed(title).indexOf(note) + 1); !alias; number++) {
      if (isFree(`${stem} (${number})`)) alias = `${stem} (${number})`;
    }
    if (this.notesNamed(alias).length === 0) this.newAliases.set(titleKey(alias), { note, alias });
    return alias;
  }
}
