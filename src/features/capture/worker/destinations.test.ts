// Which note takes a line, a highlight or a clip, and what becomes of the others.
import { memoryStore, storedText } from '../../../../tests/storage/memory-store';
import { derivedNoteId } from '../../../notes/crdt/derived';
import { pageOpening } from '../../../notes/syntax/additions';
import { changeNotes } from '../../../storage/edits/change-notes';
import {
  deleteNote,
  editNote,
  ensureNote,
  restoreNote,
} from '../../../storage/notes/note-commands';
import { listTrash } from '../../../storage/history/trash';
import { keepArticle } from './clips';
import { addToInbox } from './inbox';
import { keepQuote, quotesOfPage, takeBackQuote } from './page-quotes';

const page = { title: 'Inbox', url: 'https://mail.example/' };
const article = `${pageOpening(page)}\nA long read.\n`;
const quote = (exact) => ({ exact, before: 'before', after: 'after' });

const ways = {
  'the Inbox': async (store, words) => (await addToInbox(store, words)).noteId,
  'a page’s note': async (store, words) => (await keepQuote(store, page, quote(words))).noteId,
  'an article': async (store, words) => {
    const { id } = await changeNotes(store, (batch) => keepArticle(batch, article));
    await change(store, id, (text) => [{ at: text.length, remove: 0, insert: words }]);
    return id;
  },
};
const change = (store, id, edit) => changeNotes(store, (batch) => editNote(batch, id, edit));
const remove = (store, id) => changeNotes(store, (batch) => deleteNote(batch, id));
const restore = (store, id) => changeNotes(store, (batch) => restoreNote(batch, id));
const highlights = async (store) =>
  (await quotesOfPage(store, page)).map(({ quote, comments }) => [quote.exact, ...comments]);

describe.each(Object.entries(ways))('%s', (_name, add) => {
  test('can be restored beside the new words, however often it was deleted', async () => {
    const store = await memoryStore();
    const ids = [];
    for (let round = 0; round < 11; round++) {
      ids.push(await add(store, `old${round}.`));
      await remove(store, ids[round]);
    }
    const latest = await add(store, 'fresh');
    expect(await add(store, 'more')).toBe(latest);
    expect((await listTrash(store)).map(({ id }) => id).sort()).toEqual(ids.toSorted());

    await restore(store, ids[0]);
    expect(await storedText(store, ids[0])).toContain('old0.');
    expect(await storedText(store, latest)).toMatch(/fresh[^]*more/);
  });

  test('starts again under the same id on every device', async () => {
    const ids = [];
    for (const store of [await memoryStore(), await memoryStore()]) {
      await remove(store, await add(store, 'old'));
      ids.push(await add(store, 'fresh'));
    }
    expect(ids[0]).toBe(ids[1]);
  });
});

test('the first of each kind has the id that release 1 gave it', async () => {
  const store = await memoryStore();
  const ids = [];
  for (const add of Object.values(ways)) ids.push(await add(store, 'words'));
  const names = ['inbox', `page:${page.url}`, `article:${article}`];
  expect(ids).toEqual(await Promise.all(names.map(derivedNoteId)));
});

test('a device that never heard of the deleted notes finds the page’s current one', async () => {
  const store = await memoryStore();
  const { id } = await changeNotes(store, (batch) =>
    ensureNote(batch, `page-3:${page.url}`, pageOpening(page)),
  );
  expect((await keepQuote(store, page, quote('words'))).noteId).toBe(id);
});

test('neither the note nor the clip of a page titled Inbox is the Inbox', async () => {
  const store = await memoryStore();
  const id = await ways['a page’s note'](store, 'words');
  // Without the line that names its source.
  await change(store, id, (text) => [{ at: 7, remove: text.indexOf('\n\n>') - 7, insert: '' }]);
  await ways['an article'](store, '');
  const { noteId } = await addToInbox(store, '- [ ] milk');
  expect(await storedText(store, noteId)).toBe('# Inbox\n\n- [ ] milk\n');
});

test('a restored note’s highlights are painted, and take their own comments', async () => {
  const store = await memoryStore();
  const old = await ways['a page’s note'](store, 'old');
  await remove(store, old);
  await keepQuote(store, page, quote('fresh'));
  expect(await highlights(store)).toEqual([['fresh']]);

  await restore(store, old);
  expect(await keepQuote(store, page, quote('old'), 'mine')).toEqual({ noteId: old, isNew: false });
  expect(await highlights(store)).toEqual([['old', 'mine'], ['fresh']]);
});

test('Undo removes nothing that was written since, and leaves a deleted note deleted', async () => {
  const store = await memoryStore();
  const id = await ways['a page’s note'](store, 'words');
  const link = '[words](https://mine.example/)';
  await change(store, id, (text) => [{ at: text.indexOf('words'), remove: 5, insert: link }]);
  await expect(takeBackQuote(store, page, quote('words'))).rejects.toThrow('edited since');
  expect(await storedText(store, id)).toContain(link);

  await remove(store, id);
  await expect(takeBackQuote(store, page, quote('words'))).rejects.toThrow('no longer');
  expect(await listTrash(store)).toHaveLength(1);
});
