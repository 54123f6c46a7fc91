import { counted } from '../../../base/counted';
import type { Summary } from '../../../notes/summary';
import { aliasesOf } from '../../../notes/syntax/aliases';
import { keysOfTitle } from '../../../notes/syntax/links';
import { titleKey, titleOf } from '../../../notes/syntax/title';
import { countWords } from '../../../notes/syntax/word-count';
import type { Notebook } from '../../../state/notebook';
import { summariesLinkingTo, summariesTitled } from '../../../storage/notes/summaries-by-title';
import type { Facts } from '../../first-paint/for-notebook';

/** The other notes that link to the open one, most recently changed first. */
export async function backlinksOf({ store, open: { note } }: Notebook): Promise<Summary[]> {
  const keys = keysOfTitle(titleOf(note.text));
  for (const alias of aliasesOf(note.text)) {
    // A link goes to a title before an alias.
    const titled = await summariesTitled(store, alias, { archived: true });
    if (titled.length === 0) keys.push(titleKey(alias));
  }
  const found = await Promise.all(keys.map((key) => summariesLinkingTo(store, key)));
  const linking = new Map(found.flat().map((summary) => [summary.id, summary]));
  linking.delete(note.id);
  return [...linking.values()].sort((a, b) => b.modified - a.modified);
}

let last = { text: '', words: 0 };

export async function factsOf(notebook: Notebook): Promise<Facts> {
  const { text } = notebook.open.stored.value;
  if (text !== last.text) last = { text, words: countWords(text) };
  const { words } = last;
  return {
    title: titleOf(text),
    words: words === 0 ? '' : counted(words, 'word'),
    backlinks: (await backlinksOf(notebook)).length,
  };
}
