/** @jest-environment jsdom */
import { inPage, storeWith } from '../../../../tests/state/page';
import { storedText } from '../../../../tests/storage/memory-store';
import { createNotebook } from '../../../state/notebook';
import { notices } from '../../../state/notices';
import { readChosen } from './chosen';
import { shown } from './shown';
import { changeTag, tagNotes } from './tag-choices';

async function notebookWith(...texts: string[]) {
  const { store, ids } = await storeWith(...texts);
  const notebook = inPage(() => createNotebook(store));
  notebook.newNote();
  return { notebook, ids, stored: () => Promise.all(ids.map((id) => storedText(store, id))) };
}

const firstChoice = (typed) => shown.value.picker.choices(typed)[0];

test('links follow the titles that a tag’s renaming changes, and one Undo takes back both', async () => {
  const texts = ['Standup #work', 'Plan #work\n[[Standup #work|it]] #work', 'See [[Plan #work]]'];
  const { notebook, stored } = await notebookWith(...texts);
  await changeTag(notebook, 'work');
  await firstChoice('job').run();
  expect(await stored()).toEqual([
    'Standup #job',
    'Plan #job\n[[Standup #job|it]] #job',
    'See [[Plan #job]]',
  ]);
  const notice = notices.value.at(-1);
  expect(notice.message).toContain('Links to the changed titles were updated in 2 notes.');
  await notice.action.run();
  expect(await stored()).toEqual(texts);
  expect(notices.value.at(-1).message).toBe('Undone.');
});

test('typing a tag that the note has does not offer a longer one first', async () => {
  const { notebook, ids } = await notebookWith('A #work', 'B #workshop');
  await tagNotes(notebook, await readChosen(notebook, [ids[0]]));
  expect(firstChoice('work')).toMatchObject({ title: 'Remove #work', destructive: true });
  expect(firstChoice('works')).toMatchObject({ title: 'Add #works' });
});
