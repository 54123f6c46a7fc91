import { suggest } from '../../../notes/search/suggestions';
import type { Summary } from '../../../notes/summary';
import { headingsOf } from '../../../notes/syntax/headings';
import { cutsOf, linkResolver } from '../../../notes/syntax/links';
import { titleOf } from '../../../notes/syntax/title';
import type { Notebook } from '../../../state/notebook';
import { readHeads } from '../../../storage/notes/heads';

function names({ list, open }: Notebook, typed: string): string[] {
  const namesOf = ({ id, title, aliases = [] }: Summary) =>
    id === open.note.id || !title ? [] : [title, ...aliases];
  return suggest([...new Set(list.rows.value.flatMap(namesOf))], (name) => name, typed);
}

/** The texts that a name, or else the best suggestion for it, leads to. No name is the open note. */
async function textsNamed(notebook: Notebook, typed: string) {
  const { list, open, store } = notebook;
  if (!typed) return { name: '', texts: [open.note.text] };
  const resolve = linkResolver(list.rows.value);
  const name = resolve(typed).note ? typed : (names(notebook, typed)[0] ?? typed);
  const { notes, heading } = resolve(name);
  const heads = await readHeads(store, heading ? [] : notes.map(({ id }) => id));
  return { name, texts: heads.map(({ version }) => version.text) };
}

/** Not the one that is the title. A link would not be cut before the marks that open `.NET`. */
const linkableHeadings = (text: string) =>
  headingsOf(text)
    .filter(({ title, index }) => index > 0 || title !== titleOf(text))
    .map(({ title }) => title.replace(/^[\s#/,.:;)]+/, ''))
    .filter(Boolean);

/** What fits the text typed after `[[`: titles and aliases, and after a `#`, headings. */
export async function linkCompletions(notebook: Notebook, typed: string): Promise<string[]> {
  const whole = names(notebook, typed);
  // With a letter added, as a `#` at the very end is no cut yet.
  for (const cut of cutsOf(`${typed}x`)) {
    const { name, texts } = await textsNamed(notebook, typed.slice(0, cut));
    const headings = [...new Set(texts.flatMap(linkableHeadings))];
    const fitting = suggest(headings, (it) => it, typed.slice(cut + 1)).map(
      (it) => `${name}#${it}`,
    );
    // After `[[#` alone, any title with a tag in it would fit too.
    if (fitting.length > 0) return [...new Set(name ? [...whole, ...fitting] : fitting)];
  }
  return whole;
}
