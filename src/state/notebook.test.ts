/** @jest-environment jsdom */
import {
  channel,
  headText,
  inPage,
  pass,
  prependElsewhere,
  rest,
  storeWith,
  type,
} from '../../tests/state/page';
import { changeNotes } from '../storage/edits/change-notes';
import { hasParkedEdits } from '../storage/edits/parked-edits';
import { deleteNote } from '../storage/notes/note-commands';
import { createNotebook } from './notebook';

async function notebookWith(...texts: string[]) {
  const parts = await storeWith(...texts);
  parts.store.announce = (data) => channel.dispatchEvent(new MessageEvent('message', { data }));
  const notebook = inPage(() => createNotebook(parts.store));
  await notebook.list.refresh();
  await notebook.openNote(parts.ids[0]);
  return { ...parts, notebook, note: notebook.open.note };
}

function setHidden(hidden: boolean) {
  jest.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  document.dispatchEvent(new Event('visibilitychange'));
  return rest();
}

test('opening, switching, hiding and closing write nothing', async () => {
  const { notebook, note, disk, ids } = await notebookWith('Milk', 'Tea');
  await notebook.openNote(ids[1]);
  expect(note.text).toBe('Tea');
  notebook.newNote();
  await setHidden(true);
  await setHidden(false);
  window.dispatchEvent(new Event('pagehide'));
  await pass(5000);
  expect(disk.writes).toEqual([]);
});

test('of notes asked for at once the last is shown, and a key meanwhile stays in its note', async () => {
  const { notebook, note, store, ids } = await notebookWith('Milk', 'Tea', 'Eggs');
  const asked = [notebook.openNote(ids[1]), notebook.openNote(ids[0])];
  type(note, '!');
  await Promise.all(asked);
  await pass(250);
  expect([note.id, note.text]).toEqual([ids[0], 'Milk!']);
  expect(await Promise.all(ids.map((id) => headText(store, id)))).toEqual(['Milk!', 'Tea', 'Eggs']);
});

test('a note that is still loading does not replace a new one', async () => {
  const { notebook, note, ids } = await notebookWith('Milk', 'Tea');
  const loading = notebook.openNote(ids[1]);
  notebook.newNote();
  type(note, 'N');
  await loading;
  await pass(250);
  expect([note.text, notebook.list.count.value]).toEqual(['N', 3]);
});

test('a deleted or unknown note is not opened', async () => {
  const { notebook, note, store, ids } = await notebookWith('Milk', 'Tea');
  await changeNotes(store, (batch) => deleteNote(batch, ids[1]));
  expect([await notebook.openNote(ids[1]), await notebook.openNote('nosuchnote')]).toEqual([
    false,
    false,
  ]);
  expect(note.text).toBe('Milk');
});

test('a visible tab follows changes at once, and a hidden one when it is shown', async () => {
  const { notebook, note, store, ids } = await notebookWith('Milk');
  const shown = () => [note.text, notebook.list.rows.value[0].title];
  await prependElsewhere(store, ids[0], 'Oat ');
  await rest();
  expect(shown()).toEqual(['Oat Milk', 'Oat Milk']);
  await setHidden(true);
  await prependElsewhere(store, ids[0], 'No ');
  await pass(5000);
  expect(shown()).toEqual(['Oat Milk', 'Oat Milk']);
  await setHidden(false);
  expect(shown()).toEqual(['No Oat Milk', 'No Oat Milk']);
});

test('hiding the tab folds its edits without the pause', async () => {
  const { note, store, ids } = await notebookWith('Milk');
  type(note, '!');
  await setHidden(true);
  expect(await headText(store, ids[0])).toBe('Milk!');
});

test('a closing tab parks its waiting key, and an open tab that hears of it stores it', async () => {
  const { note, disk, store, ids } = await notebookWith('Milk');
  disk.state = 'stuck';
  type(note, '!');
  window.dispatchEvent(new Event('pagehide'));
  disk.state = 'sound';

  const other = inPage(() => createNotebook(store));
  await other.openNote(ids[0]);
  expect(other.open.note.text).toBe('Milk');
  for (const key of Object.keys(localStorage)) {
    window.dispatchEvent(new StorageEvent('storage', { key }));
  }
  await rest();
  expect([other.open.note.text, hasParkedEdits(localStorage)]).toEqual(['Milk!', false]);
});
