import { memoryStore } from '../../../tests/storage/memory-store';
import { derivedNoteId } from '../../notes/crdt/derived';
import { changeNotes } from '../edits/change-notes';
import { createNote, deleteNote, editNote, setFields } from './note-commands';
import { findDay, findTemplate } from './days';

test('today’s note is the local date’s, and does not take the id of a deleted one', async () => {
  const store = await memoryStore();
  store.clock.time = new Date(2026, 2, 4, 23, 59).getTime();
  const { id, opening } = await findDay(store);
  expect([id, opening.text]).toEqual([await derivedNoteId('day:2026-03-04'), '# 2026-03-04\n\n']);

  await changeNotes(store, (batch) => batch.put(id, opening));
  expect((await findDay(store)).id).toBe(id);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  expect((await findDay(store)).id).toBe(await derivedNoteId('day-2:2026-03-04'));
});

const DAY = '2026-03-04';
const add = async (store, text, fields = {}) =>
  (await changeNotes(store, (batch) => createNote(batch, text, fields))).id;
const openingText = async (store) => (await findDay(store, DAY)).opening.text;

test('a day starts from the note titled Daily template, also after it was deleted', async () => {
  const store = await memoryStore();
  await add(store, '# Daily template\n\nA web page', { url: 'https://example.com/' });
  expect(await openingText(store)).toBe(`# ${DAY}\n\n`);

  const template = await add(store, 'daily TEMPLATE\n- [ ] Walk');
  await changeNotes(store, (batch) => setFields(batch, template, { archived: true }));
  const first = await findDay(store, DAY);
  expect(first.opening.text).toBe(`# ${DAY}\n\n- [ ] Walk\n\n`);
  expect(await store.db.count('heads')).toBe(2);

  await changeNotes(store, (batch) => batch.put(first.id, first.opening));
  await changeNotes(store, (batch) => deleteNote(batch, first.id));
  const again = await findDay(store, DAY);
  expect(again.id).not.toBe(first.id);
  expect(again.opening.text).toBe(first.opening.text);

  await changeNotes(store, (batch) => deleteNote(batch, template));
  expect(await openingText(store)).toBe(`# ${DAY}\n\n`);
});

test('an imported note with the date for its title is that day’s, unless one was started', async () => {
  const store = await memoryStore();
  const own = await findDay(store, DAY);
  await add(store, `# ${DAY} Meeting`);
  const imported = await add(store, `# ${DAY}\n\nFrom a vault`);
  expect((await findDay(store, DAY)).id).toBe(imported);
  await changeNotes(store, (batch) => batch.put(own.id, own.opening));
  expect((await findDay(store, DAY)).id).toBe(own.id);
});

test('devices start one template, and another once it has been retitled', async () => {
  const store = await memoryStore();
  const { id, opening } = await findTemplate(store);
  expect(id).toBe(await derivedNoteId('template'));
  await changeNotes(store, (batch) => batch.put(id, opening));
  expect((await findTemplate(store)).id).toBe(id);
  await changeNotes(store, (batch) =>
    editNote(batch, id, () => [{ at: 2, remove: 0, insert: 'Old ' }]),
  );
  expect((await findTemplate(store)).id).toBe(await derivedNoteId('template:2'));
});
