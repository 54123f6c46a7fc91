import { countTags, suggest } from '../../../notes/search/suggestions';
import type { Notebook } from '../../../state/notebook';
import { linkCompletions } from '../links/link-completions';

const MOST = 8;

/** Targets for a `[[link]]`, or tags, that fit what is being typed. */
export async function completions(notebook: Notebook, kind: 'link' | 'tag', typed: string) {
  const { list, open } = notebook;
  await list.loadAll();
  const rows = list.rows.value;
  if (kind === 'link') return (await linkCompletions(notebook, typed)).slice(0, MOST);
  // The half-typed tag is saved like any text, and must not be offered as its own completion.
  const own = rows.find(({ id }) => id === open.note.id)?.tags ?? [];
  const isHalfTyped = (tag: string, uses: number) =>
    uses === 1 && own.includes(tag) && typed.toLowerCase().startsWith(tag);
  const tags = countTags(rows).flatMap(([tag, uses]) => (isHalfTyped(tag, uses) ? [] : tag));
  return suggest(tags, (tag) => tag, typed).slice(0, MOST);
}
