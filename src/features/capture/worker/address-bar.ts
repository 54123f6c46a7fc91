import type { Keyword } from '../../../browser/omnibox';
import { openNotebook, type Placement } from '../../../browser/tabs';
import { oneLine } from '../../../notes/syntax/plain-text';
import { createFinder, parseQuery, snippetOf } from '../../../notes/search/search';
import { searchableText } from '../../../notes/search/searchable';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { changeNotes, foldEdits } from '../../../storage/edits/change-notes';
import { headPages } from '../../../storage/notes/heads';
import { createNote } from '../../../storage/notes/note-commands';
import type { Store } from '../../../storage/db/store';
import { allSummaries } from '../../../storage/notes/summaries';

const SHOWN = 4;
// A chosen suggestion comes back only as its text, perhaps to a worker that has restarted since.
const CHOSEN_NOTE = / ‹([a-z2-7]{10})›$/;
const NEW_NOTE = '+';
const SEARCH = '?';

async function readNotes(store: Store) {
  await foldEdits(store);
  const texts = new Map<string, string>();
  for await (const heads of headPages(store)) {
    for (const { id, version } of heads) texts.set(id, version.text);
  }
  const summaries = (await allSummaries(store)).sort((a, b) => b.modified - a.modified);
  return summaries.map(({ id, title, excerpt, tags }) => {
    const text = texts.get(id) ?? '';
    const searchable = { ...searchableText(title, text), tags };
    return { ...searchable, note: { id, title: title || UNTITLED, excerpt, text } };
  });
}

export function addressBar(
  getStore: () => Promise<Store>,
  report: (error: unknown) => void,
  areNotesHidden: () => Promise<boolean>,
): Keyword {
  const loadFinder = async () => createFinder(await readNotes(await getStore()));
  let finder: ReturnType<typeof loadFinder> | undefined;

  async function matchesOf(words: string) {
    finder ??= loadFinder();
    return (await finder)(parseQuery(words)).map(({ note }) => note);
  }

  async function routeFor(words: string): Promise<string | undefined> {
    const chosen = CHOSEN_NOTE.exec(words)?.[1];
    if (chosen) return `note/${chosen}`;
    if (!words) return undefined;
    if (words.startsWith(SEARCH)) return `search/${encodeURIComponent(words.slice(1).trim())}`;
    const isNew = words.startsWith(NEW_NOTE);
    // Whether a note matches could not be seen, so none is opened or made.
    if (!isNew && (await areNotesHidden())) return `search/${encodeURIComponent(words)}`;
    const [best] = isNew ? [] : await matchesOf(words);
    if (best) return `note/${best.id}`;
    const title = isNew ? words.slice(1).trim() : words;
    if (!title) return 'new';
    // Not as a heading, where a #tag would not count.
    const { id } = await changeNotes(await getStore(), (batch) =>
      createNote(batch, `${title}\n\n`),
    );
    return `note/${id}`;
  }

  async function enter(typed: string, where: Placement): Promise<void> {
    try {
      await openNotebook(await routeFor(oneLine(typed)), where);
    } finally {
      finder = undefined;
    }
  }

  return {
    onStart: () => (finder = undefined),
    onEnter: (typed, where) => void enter(typed, where).catch(report),
    async suggest(typed) {
      const words = oneLine(typed);
      const rest = words.slice(1).trim();
      const create = (title: string) => ({
        content: `${NEW_NOTE} ${title}`,
        text: `New note: ${title}`,
      });
      const search = (query: string) => ({
        content: `${SEARCH} ${query}`,
        text: `Search the notebook: ${query}`,
      });
      if (!words) return { first: { text: 'Open the notebook' }, others: [] };
      if (words.startsWith(NEW_NOTE)) return { first: create(rest), others: [] };
      if (words.startsWith(SEARCH)) return { first: search(rest), others: [] };
      if (await areNotesHidden()) return { first: search(words), others: [] };

      const matches = await matchesOf(words);
      const [first, ...others] = matches.slice(0, SHOWN).map(({ id, title, excerpt, text }) => ({
        content: `${title} ‹${id}›`,
        text: title,
        detail: snippetOf(parseQuery(words), text) ?? excerpt,
      }));
      if (!first) return { first: create(words), others: [] };
      return {
        first,
        others: [...others, ...(matches.length > SHOWN ? [search(words)] : []), create(words)],
      };
    },
  };
}
