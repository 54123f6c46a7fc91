/** @jest-environment jsdom */
import {
  headText,
  inPage,
  pass,
  prependElsewhere,
  rest,
  storeWith,
  toWorker,
  type,
} from '../../tests/state/page';
import { typedVersion } from '../notes/crdt/edit';
import { applySplices } from '../notes/splice';
import { createOpenNote } from './open-note';

async function opened(...texts: string[]) {
  const parts = await storeWith(...texts);
  const open = inPage(() => createOpenNote(parts.store));
  open.showHead(parts.ids[0], parts.heads[0]);
  return { ...parts, open, note: open.note, id: parts.ids[0] };
}

const pendingSplices = async ({ db }) =>
  (await db.getAll('pending')).flatMap(({ splices }) => splices ?? []);

test('showing a stored, a blank or an unstarted note writes nothing', async () => {
  const { open, note, disk, ids, heads } = await opened('Milk', 'Tea');
  await pass(1000);
  open.showHead(ids[1], heads[1]);
  await pass(1000);
  open.showBlank();
  await pass(1000);
  open.showOpening('todaysnote', typedVersion('# Today', { writer: 'writer', rank: 1 }, {}));
  await pass(1000);
  expect([note.text, open.exists.value, open.saver.saving.value]).toEqual([
    '# Today',
    false,
    false,
  ]);
  expect(disk.writes).toEqual([]);
  expect(toWorker).not.toHaveBeenCalled();
});

test('an offered line is written with the first key, and not before', async () => {
  const { open, note, disk, store, id } = await opened('Milk');
  open.offer([{ at: 4, remove: 0, insert: '\n\n' }]);
  await pass(1000);
  expect([note.text, disk.writes]).toEqual(['Milk\n\n', []]);
  type(note, 'Tea');
  await pass(250);
  expect(await headText(store, id)).toBe('Milk\n\nTea');
});

test('each change is one write, begun before the next tick', async () => {
  const { note, disk, store, id } = await opened('Milk');
  type(note, '!');
  expect(disk.writes).toEqual(['edit']);
  type(note, '?');
  expect(disk.writes).toEqual(['edit', 'edit']);
  await pass(250);
  expect(disk.writes).toEqual(['edit', 'edit', 'fold']);
  expect(await headText(store, id)).toBe('Milk!?');
});

test('the editor’s positions are stored, where the text alone would not tell', async () => {
  const { note, store } = await opened('aaa');
  type(note, 'a', 1);
  expect(note.edits).toEqual([]);
  expect(await pendingSplices(store)).toEqual([{ at: 1, remove: 0, insert: 'a' }]);
});

test('text that is set without positions is stored as its difference', async () => {
  const { note, store } = await opened('Buy tea');
  note.text = 'Buy green tea';
  expect(await pendingSplices(store)).toEqual([{ at: 4, remove: 0, insert: 'green ' }]);
});

test('an edit from outside the editor is saved once, and can be undone', async () => {
  const { open, note, disk, store, id } = await opened('- [ ] Milk');
  const splices = [{ at: 3, remove: 1, insert: 'x' }];
  open.edit(splices);
  expect([note.text, disk.writes]).toEqual(['- [x] Milk', ['edit']]);
  expect(open.patch.value).toEqual({ splices, undoable: true });
  await pass(250);
  expect(await headText(store, id)).toBe('- [x] Milk');
});

test('a change from elsewhere arrives as a patch, and is not written back', async () => {
  const { open, note, disk, store, id } = await opened('Milk');
  await prependElsewhere(store, id, 'Oat ');
  disk.writes = [];
  await open.saver.settle();
  await pass(1000);
  expect([note.text, open.stored.value.text]).toEqual(['Oat Milk', 'Oat Milk']);
  expect(applySplices('Milk', open.patch.value.splices)).toBe('Oat Milk');
  expect([open.patch.value.undoable, disk.writes]).toEqual([false, []]);
});

test('a change from elsewhere waits for a composition to end', async () => {
  const { open, note, store, id } = await opened('Milk\n');
  open.composing.value = true;
  type(note, 'に');
  await prependElsewhere(store, id, 'Oat ');
  await pass(1000);
  expect(note.text).toBe('Milk\nに');
  open.composing.value = false;
  await rest();
  expect(note.text).toBe('Oat Milk\nに');
});

test('the first word of a new note is folded without a pause', async () => {
  const { open, note, store } = await opened('Milk');
  open.showBlank();
  await rest();
  type(note, 'T');
  expect(open.exists.value).toBe(true);
  await rest();
  expect(await headText(store, note.id)).toBe('T');
});

test('keys on both sides of a switch in mid-save reach their own notes', async () => {
  const { open, note, store, ids, heads } = await opened('Milk', 'Tea');
  type(note, '1');
  void open.saver.settle();
  type(note, '2');
  open.showHead(ids[1], heads[1]);
  type(note, '3');
  await pass(250);
  expect([await headText(store, ids[0]), await headText(store, ids[1])]).toEqual([
    'Milk12',
    'Tea3',
  ]);
  expect([note.id, note.text, open.saver.saving.value]).toEqual([ids[1], 'Tea3', false]);
  expect(open.saver.find(ids[0])).toBeUndefined();
});

test('a merge into the note that was left does not touch the one that is shown', async () => {
  const { open, note, store, ids, heads } = await opened('Milk\n', 'Tea');
  await prependElsewhere(store, ids[0], 'Oat ');
  type(note, 'Eggs');
  open.showHead(ids[1], heads[1]);
  await pass(250);
  expect([note.text, open.patch.value, open.stored.value.text]).toEqual(['Tea', null, 'Tea']);
  expect(await headText(store, ids[0])).toBe('Oat Milk\nEggs');
});

test('coming back to a note that is not saved yet shows its keys, not its stored head', async () => {
  const { open, note, disk, store, ids, heads } = await opened('Milk', 'Tea');
  disk.state = 'full';
  type(note, '1');
  open.showHead(ids[1], heads[1]);
  await pass(2000);
  open.showHead(ids[0], heads[0]);
  expect(note.text).toBe('Milk1');
  type(note, '2');
  disk.state = 'sound';
  await pass(2000);
  expect(await headText(store, ids[0])).toBe('Milk12');
});
