import { memoryStore, openTab, storedText } from '../../../tests/storage/memory-store';
import { fieldsOf } from '../../notes/crdt/version';
import { NOTE_LIMIT_BYTES } from '../../notes/text';
import { createNote, deleteNote, editNote, setFields } from '../notes/note-commands';
import { editNotes, undoEdits } from './bulk-edit';
import { changeNotes } from './change-notes';

async function storeWith(...texts: string[]) {
  const store = await memoryStore();
  const ids = await changeNotes(store, async (batch) => {
    const made = [];
    for (const text of texts) made.push((await createNote(batch, text)).id);
    return made;
  });
  return { store, ids };
}

const replacing = (pattern: RegExp, insert: string) => (text: string) => ({
  splices: [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
    at: index,
    remove: found.length,
    insert,
  })),
});
const fields = async (store, id) => fieldsOf((await store.db.get('heads', id)).version);

test('edits in portions, keeps the dates, and undoes all of it', async () => {
  const { store, ids } = await storeWith('none', ...Array(59).fill('#old and #old'));
  const { modified } = await fields(store, ids[1]);
  store.clock.time += 1000;
  const progress = jest.fn();
  const { done } = await editNotes(store, ids, replacing(/#old/g, '#newer'), progress);
  expect(progress.mock.calls.flat()).toEqual([50, 60, 60, 60]);
  expect(done).toHaveLength(59);
  expect(await storedText(store, ids[59])).toBe('#newer and #newer');
  expect((await fields(store, ids[1])).modified).toBe(modified);
  expect((await undoEdits(store, done)).results).toEqual(Array(59).fill(true));
  expect(await storedText(store, ids[59])).toBe('#old and #old');
});

test.each([
  ['before', '#new', [0, 0, 'Now '], 'Now a #old b #old', true],
  ['between', '#new', [7, 1, 'bee #new'], 'a #old bee #new #old', true],
  ['after', '#new', [13, 0, ' more'], 'a #old b #old more', true],
  ['inside', '#new', [4, 0, 'x'], 'a #nxew b #old', false],
  ['onto', '#new', [6, 0, 's'], 'a #news b #old', false],
  ['over', '#new', [0, 8, 'c'], 'c #old', false],
  ['at the place of', '', [2, 0, ' z'], 'a #old z b #old', true],
  ['across', '', [1, 3, ''], 'a #old', false],
])('Undo leaves what was typed %s its edit', async (_, insert, typed, expected, isWhole) => {
  const { store, ids } = await storeWith('a #old b #old');
  const { done } = await editNotes(store, ids, replacing(/#old/g, insert));
  const tab = await openTab(store, ids[0]);
  tab.edit(...typed);
  await tab.catchUp();
  expect((await undoEdits(store, done)).results).toEqual([isWhole]);
  expect(await storedText(store, ids[0])).toBe(expected);
});

test('Undo leaves a flag that was taken off since, and a note that was deleted', async () => {
  const { store, ids } = await storeWith('typed in', 'taken off', 'deleted');
  const { done } = await editNotes(store, ids, () => ({ fields: { archived: true } }));
  await changeNotes(store, async (batch) => {
    await editNote(batch, ids[0], () => [{ at: 0, remove: 0, insert: '!' }]);
    await setFields(batch, ids[1], { archived: false });
    await deleteNote(batch, ids[2]);
  });
  expect((await undoEdits(store, done)).results).toEqual([true, true, false]);
  expect((await fields(store, ids[0])).archived).toBeUndefined();
  expect((await fields(store, ids[1])).archived).toBeUndefined();
  expect(await storedText(store, ids[0])).toBe('!typed in');
  expect(await storedText(store, ids[2])).toBe('');
});

test('a few edited notes rank as new, but many do not push current ones out of sync', async () => {
  const { store, ids } = await storeWith(...Array(53).fill('old'));
  store.clock.time += 60_000;
  const ranksAsNew = async (id) => (await store.db.get('ledger', id)).rank >= store.clock.time;
  await editNotes(store, ids.slice(2), replacing(/old/g, 'new'));
  await editNotes(store, ids.slice(0, 2), replacing(/old/g, 'new'));
  expect([await ranksAsNew(ids[0]), await ranksAsNew(ids[2])]).toEqual([true, false]);
});

test('two actions on the same words and flag are undone one after the other', async () => {
  const { store, ids } = await storeWith('a #one');
  const change = (tag, pinned) => (text) => ({
    ...replacing(/#\w+/g, tag)(text),
    fields: { pinned },
  });
  const first = await editNotes(store, ids, change('#two', true));
  const second = await editNotes(store, ids, change('#three', false));
  for (const { done } of [second, first]) await undoEdits(store, done);
  expect(await storedText(store, ids[0])).toBe('a #one');
  expect((await fields(store, ids[0])).pinned).toBe(false);
});

test('a failure leaves the stored portions undoable, and a note too large is named', async () => {
  const { store, ids } = await storeWith(...Array(52).fill('a'));
  const { done, refused, failure } = await editNotes(store, ids, (text, _, id) => {
    if (id === ids[51]) throw new Error('The disk is full.');
    return replacing(/a/g, id === ids[0] ? 'b'.repeat(NOTE_LIMIT_BYTES + 1) : 'b')(text);
  });
  expect(failure.error.message).toBe('The disk is full.');
  expect(refused).toEqual([ids[0]]);
  expect(done.map(({ id }) => id)).toEqual(ids.slice(1, 50));
  expect(await storedText(store, ids[50])).toBe('a');
});
