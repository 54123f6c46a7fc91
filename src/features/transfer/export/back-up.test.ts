import { memoryStore } from '../../../../tests/storage/memory-store';
import { pathOf, png } from '../../../../tests/transfer/pictures';
import { notices } from '../../../state/notices';
import { storedBackupState } from '../../../storage/db/backup-state';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote } from '../../../storage/notes/note-commands';
import { addPicture } from '../../../storage/pictures/pictures';
import { backUpNow } from './back-up';
import { checkBackups } from './backup-check';

jest.mock('../files/scratch-file', () => ({ sweepScratchFiles: async () => {} }));

const mockMissing = [];
jest.mock('./export-all', () => ({
  packNotebook: async () => ({
    name: 'backup.zip',
    zip: new Blob([]),
    gaps: [],
    missing: mockMissing,
    discard() {},
  }),
}));

const DAY = 86_400_000;

/** A browser whose downloads end as `browser.ending` says. */
async function setUp(error) {
  const browser = { downloads: 0, ending: { state: 'interrupted', error } };
  const request = (...args) => args.at(-1)({});
  Object.defineProperty(globalThis, 'navigator', {
    value: { locks: { request } },
    configurable: true,
  });
  globalThis.chrome = {
    permissions: { contains: async () => true },
    downloads: {
      download: async () => ++browser.downloads,
      search: async ({ id }) => (id ? [browser.ending] : []),
      onChanged: { addListener() {}, removeListener() {} },
    },
  };
  const store = await memoryStore();
  await storedBackupState.update(store, () => ({ enabled: true }));
  async function nextDay() {
    store.clock.time += DAY;
    await changeNotes(store, (batch) => createNote(batch, 'Note'));
    notices.value = [];
    await checkBackups(store);
    return notices.value.map(({ message }) => message);
  }
  return { browser, store, nextDay };
}

test('a cancelled backup is explained once, and the next waits for a click', async () => {
  const { browser, store, nextDay } = await setUp('USER_CANCELED');
  expect(await nextDay()).toEqual([expect.stringContaining('Ask where to save')]);
  expect(await nextDay()).toEqual([]);
  expect(browser.downloads).toBe(1);

  browser.ending = { state: 'complete' };
  await backUpNow(store);
  expect(await nextDay()).toEqual([]);
  expect(browser.downloads).toBe(3);
});

test('any other failure is tried again, and shown each time', async () => {
  const { browser, nextDay } = await setUp('FILE_NO_SPACE');
  await nextDay();
  expect(await nextDay()).toEqual([expect.stringContaining('The disk is full.')]);
  expect(browser.downloads).toBe(2);
});

test('a missing picture is named without failing the backup, and its arrival makes the next due', async () => {
  const { browser, store, nextDay } = await setUp();
  browser.ending = { state: 'complete' };
  mockMissing.push({ description: '“map” in “Trip”', file: pathOf(png(1)).slice(9) });
  expect(await nextDay()).toEqual([]);
  expect((await storedBackupState.read(store)).last.lacks.words).toContain('“map” in “Trip”');
  mockMissing.pop();

  store.clock.time += DAY;
  await checkBackups(store);
  expect(browser.downloads).toBe(1);
  await addPicture(store, png(1));
  await checkBackups(store);
  expect(browser.downloads).toBe(2);
  expect((await storedBackupState.read(store)).last.lacks).toBeUndefined();
});
