import { memoryStore, openTab } from '../../../tests/storage/memory-store';
import { fileOf, png } from '../../../tests/storage/sample-pictures';
import { pictureLink } from '../../notes/pictures/links';
import { changeNotes } from '../edits/change-notes';
import { deleteForGood } from '../history/trash';
import { createNote, deleteNote, editNote } from '../notes/note-commands';
import { addPicture, hasPicture, readPicture } from './pictures';
import { picturesOfNotes, removeIfUnused, removeUnusedPictures } from './removal';
import { resolvePicture } from './usage';

const DAY = 24 * 3_600_000;
const bytes = png(1);
const file = fileOf(bytes);
const link = pictureLink(file, 'Map');

/** A notebook with one picture, which nothing uses yet. */
async function device() {
  const store = await memoryStore();
  await addPicture(store, bytes, 'map.png');
  const page = {
    parked: [],
    /** What happens between the search and the removal. */
    meanwhile: async () => undefined,
    texts: () => page.parked,
    whenNoneIsInHand: (work) => page.meanwhile().then(work),
  };
  const change = (work) => changeNotes<{ id: string }>(store, work);
  const write = async (text) => (await change((batch) => createNote(batch, text))).id;
  const trash = (id) => change((batch) => deleteNote(batch, id));
  async function openTabs(times, step = DAY) {
    for (let time = 0; time < times; time++) {
      store.clock.time += step;
      await removeUnusedPictures(store, page);
    }
  }
  async function purge(id) {
    await trash(id);
    const pictures = await picturesOfNotes(store, [id]);
    await change((batch) => deleteForGood(batch, id));
    await removeIfUnused(store, pictures, page);
  }
  return { store, page, change, write, trash, openTabs, purge, has: () => hasPicture(store, file) };
}

async function typeLink({ store }, id) {
  const tab = await openTab(store, id);
  tab.append(link);
  await tab.journal.flush();
}

const USES = {
  'a note': ({ write }) => write(link),
  'an embed': ({ write }) => write('![[Map.png|300]]'),
  'a link in code': ({ write }) => write(`\`${link}\``),
  'the trash': async ({ write, trash }) => trash(await write('![[map.png]]')),
  'a link whose words open with a bracket': async ({ write, trash }) =>
    trash(await write(`![[1] Map](pictures/${file}), see [[Trip]]`)),
  'an embed behind one that is not closed': async ({ write, trash }) =>
    trash(await write('![[ and ![[map.png]]')),
  history: ({ change }) => change((batch) => batch.keep('some-note', link, 'checkpoint')),
  'a pending edit': async (it) => typeLink(it, await it.write('Note')),
  'a parked edit': ({ page }) => page.parked.push(JSON.stringify([{ insert: link }])),
  'a damaged record': ({ store, write }) =>
    store.db.add('damaged', { found: { version: [link] } }).then(() => write('Note')),
};

test('an unused picture goes after 30 days, and not before', async () => {
  const it = await device();
  await it.openTabs(30);
  expect(await it.has()).toBe(true);
  await it.openTabs(1);
  expect(await it.has()).toBe(false);
  expect(await readPicture(it.store, file)).toBeUndefined();
});

describe.each(Object.entries(USES))('%s', (_, use) => {
  test('keeps a picture', async () => {
    const it = await device();
    await use(it);
    await it.openTabs(20, 2 * DAY);
    await it.purge(await it.write(link));
    expect(await it.has()).toBe(true);
  });

  test('keeps it even if it comes after the search', async () => {
    const it = await device();
    it.page.meanwhile = () => Promise.resolve(use(it));
    await it.purge(await it.write(link));
    expect(await it.has()).toBe(true);
  });
});

test('a use is found past the first page of history', async () => {
  const it = await device();
  await it.change((batch) => {
    for (let note = 100; note <= 220; note++)
      batch.keep(`n${note}`, note < 220 ? 'a' : link, 'merged');
  });
  await it.purge(await it.write(link));
  expect(await it.has()).toBe(true);
});

test.each([
  ['adding it again', ({ store }) => addPicture(store, bytes)],
  [
    'a use too brief to reach history',
    async ({ write, change }) => {
      const id = await write(`${link}${' '.repeat(200)}`);
      await change((batch) => editNote(batch, id, () => [{ at: 0, remove: 60, insert: '' }]));
    },
  ],
])('%s starts its 30 days afresh', async (_, use) => {
  const it = await device();
  await it.openTabs(29);
  await use(it);
  await it.openTabs(30);
  expect(await it.has()).toBe(true);
  await it.openTabs(1);
  expect(await it.has()).toBe(false);
});

test('a paste between the search and the removal keeps it', async () => {
  const it = await device();
  it.page.meanwhile = async () => void (await addPicture(it.store, bytes));
  await it.openTabs(31);
  expect(await it.has()).toBe(true);
});

test('a clock that jumps removes nothing, and does not stop the count', async () => {
  const it = await device();
  await it.openTabs(1);
  await it.openTabs(2, 3650 * DAY);
  await it.openTabs(1, -7300 * DAY);
  await it.openTabs(25);
  expect(await it.has()).toBe(true);
  await it.openTabs(1);
  expect(await it.has()).toBe(false);
});

test('an embed in the trash keeps a picture that only the deleted note gave its name', async () => {
  const it = await device();
  await it.trash(await it.write('![[Sea.png]]'));
  await it.purge(await it.write(pictureLink(file, 'sea.png')));
  expect(await resolvePicture(it.store, 'Sea.png')).toBe(file);
  expect(await it.has()).toBe(true);
});

test('Delete for good removes the pictures of that note and its history, with their last note', async () => {
  const it = await device();
  const bystander = await addPicture(it.store, png(2));
  const [first, last] = [await it.write(link), await it.write('No link now')];
  await it.change((batch) => batch.keep(last, link, 'checkpoint'));
  await it.purge(first);
  expect(await it.has()).toBe(true);
  await it.purge(last);
  expect(await it.has()).toBe(false);
  expect(await hasPicture(it.store, bystander.file)).toBe(true);
});
