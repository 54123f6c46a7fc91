import { countTags, suggest } from '../../../notes/search/suggestions';
import type { Notebook } from '../../../state/notebook';

const MOST = 8;

/** Titles for a `[[link]]`, or tags, that fit what is being typed. */
export async function completions({ list, open }: Notebook, kind: 'link' | 'tag', typed: string) {
  await list.loadAll();
  const rows = list.rows.value;
  if (kind === 'link') {
    const titles = rows.flatMap(({ id, title }) => (id === open.note.id || !title ? [] : title));
    return suggest([...new Set(titles)], (title) => title, typed).slice(0, MOST);
  }
  // The half-typed tag is saved like any text, and must not be offered as its own completion.
  const own = rows.find(({ id }) => id === open.note.id)?.tags ?? [];
  const isHalfTyped = (tag: string, uses: number) =>
    uses === 1 && own.includes(tag) && typed.toLowerCase().startsWith(tag);
  const tags = countTags(rows).flatMap(([tag, uses]) => (isHalfTyped(tag, uses) ? [] : tag));
  return suggest(tags, (tag) => tag, typed).slice(0, MOST);
}
