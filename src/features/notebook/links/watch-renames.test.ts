/** @jest-environment jsdom */
import { inPage, pass, rest, storeWith } from '../../../../tests/state/page';
import { storedText } from '../../../../tests/storage/memory-store';
import { createNotebook } from '../../../state/notebook';
import { answer, notices } from '../../../state/notices';
import { watchRenames } from './watch-renames';

/** Renames "Trip", in a notebook where no note is titled "Tour". */
async function renaming() {
  notices.value = [];
  const { store, ids } = await storeWith('Trip', 'Index [[Trip]] [[Tour]]');
  const notebook = inPage(() => createNotebook(store));
  const { open } = notebook;
  await notebook.openNote(ids[0]);
  inPage(() => watchRenames(notebook, { ...open.note }));
  async function retitle(insert: string) {
    open.edit([{ at: 0, remove: open.note.text.length, insert }]);
    await pass(2000);
  }
  async function update() {
    const offer = notices.value.find(({ action }) => action?.label === 'Update links');
    await answer(offer, offer.action.run);
    await rest();
    return storedText(store, ids[1]);
  }
  return { notebook, retitle, update };
}

test('links to a title that was only a stage in the typing stay', async () => {
  const { retitle, update } = await renaming();
  await retitle('Tour');
  await retitle('Tour north');
  expect(await update()).toBe('Index [[Tour north]] [[Tour]]');
});

test.each([
  ['has stood a while', () => pass(30_000)],
  ['was there when the tab was left', () => dispatchEvent(new Event('blur'))],
  ['links were updated to', ({ update }) => update()],
])('a title that %s is no stage', async (_, meanwhile) => {
  const tab = await renaming();
  await tab.retitle('Tour');
  await meanwhile(tab);
  await tab.retitle('Tour north');
  expect(await tab.update()).toBe('Index [[Tour north]] [[Tour north]]');
});

test('an offer whose old title another note has taken since says so', async () => {
  const { notebook, retitle, update } = await renaming();
  await retitle('Voyage');
  notebook.newNote();
  await rest();
  await retitle('Trip');
  await notebook.list.refresh([notebook.open.note.id]);
  expect(await update()).toBe('Index [[Trip]] [[Tour]]');
  expect(notices.value.at(-1).message).toContain('another note is now titled “Trip”');
});
