import { readFileSync } from 'node:fs';
import {
  editorText,
  expect,
  expectEditorText,
  expectSaved,
  placeCaret,
  setEditorText,
  test,
} from './harness';
import {
  addNotes,
  button,
  expectTitles,
  numberedLines,
  openRow,
  placeIn,
  row,
  rows,
} from './notebook';

test('nothing is lost when the tab closes, the browser quits or it is killed', async ({
  profile,
  page,
}) => {
  let text = 'Every key counts. '.repeat(17).slice(0, 300);
  await placeCaret(page);
  await page.keyboard.type(text);
  await page.close();
  page = await profile.newTab();
  expect(await editorText(page)).toBe(text);

  await test.step('a large paste, then closing at once', async () => {
    const paste = 'жук '.repeat(100_000).replaceAll(/.{80}/g, '$&\n');
    await setEditorText(page, text + paste);
    await page.close();
    page = await profile.newTab();
    await expectEditorText(page, text + paste);
    await setEditorText(page, text);
  });

  await placeCaret(page);
  await page.keyboard.type('quit');
  page = await (await profile.relaunch()).newTab();
  await expectEditorText(page, (text += 'quit'));

  await placeCaret(page);
  await page.keyboard.type(' kill');
  // The promise itself is a time: all but the last 100 ms.
  await page.waitForTimeout(100);
  await profile.kill();
  page = await (await profile.relaunch()).newTab();
  await expectEditorText(page, `${text} kill`);
});

/** Keeps a transaction on the pending edits open, as a long import or a slow disk would. */
async function holdUpWrites(profile) {
  const options = await profile.openOptions();
  const blocker = await options.evaluateHandle(
    () =>
      new Promise((started) => {
        const opening = indexedDB.open('flyleaf');
        opening.onsuccess = () => {
          const store = opening.result.transaction('pending', 'readwrite').objectStore('pending');
          const state = { held: true };
          const hold = () => {
            started(state);
            if (state.held) store.count().onsuccess = hold;
          };
          store.count().onsuccess = hold;
        };
      }),
  );
  return { options, release: () => blocker.evaluate((state) => (state.held = false)) };
}

const parkedKeys = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith('parked-edits')));

test('keys that wait behind another write outlive their tab and browser', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Start');
  let text = 'Start';
  async function typeHeldUp(words) {
    const held = await holdUpWrites(profile);
    await placeCaret(page);
    await page.keyboard.type(words);
    text += words;
    return held;
  }

  await test.step('the next tab has them', async () => {
    const { options, release } = await typeHeldUp(' closed');
    await page.close();
    await expect.poll(() => parkedKeys(options)).toHaveLength(1);
    await release();
    page = await profile.newTab();
    expect(await editorText(page)).toBe(text);
    expect(await parkedKeys(page)).toEqual([]);
  });

  await test.step('a tab that is already open gets them', async () => {
    const other = await profile.newTab();
    const { release } = await typeHeldUp(' beside');
    await page.close();
    await expect.poll(() => parkedKeys(other)).toHaveLength(1);
    await release();
    await expectEditorText((page = other), text);
  });

  await test.step('they outlive a quit', async () => {
    await typeHeldUp(' quit');
    page = await (await profile.relaunch()).newTab();
    await expectEditorText(page, text);
  });
});

test('notes, their carets and their undo histories stay apart', async ({ profile, page }) => {
  await expect(rows(page)).toHaveCount(0);
  await button(page, 'New note').click();
  await expect(page.getByRole('textbox', { name: 'Note' })).toBeFocused();
  await expect(rows(page)).toHaveCount(0);
  await addNotes(page, numberedLines(300), 'Second');

  await test.step('typing in one and clicking another at once', async () => {
    await page.keyboard.type(' note');
    await row(page, 'Line 1').click();
    await expectEditorText(page, numberedLines(300));
    await expectTitles(page, ['Second note', 'Line 1']);
  });

  await test.step('the last note and its caret come back, with nothing to undo', async () => {
    await placeCaret(page, numberedLines(200).length);
    const place = await placeIn(page);
    await page.close();
    page = await profile.newTab();
    expect(await placeIn(page)).toEqual(place);
    await page.keyboard.press('ControlOrMeta+z');
    await openRow(page, 'Second note');
    await page.keyboard.press('ControlOrMeta+z');
    await expectEditorText(page, 'Second note');
    await openRow(page, 'Line 1');
    await expectEditorText(page, numberedLines(300));
  });
});

test('tabs stay current and merge, and the caret stays', async ({ profile, page }) => {
  const other = await profile.newTab();
  await setEditorText(page, numberedLines(200));
  await openRow(other, 'Line 1');

  await page.bringToFront();
  await placeCaret(page, numberedLines(5).length);
  await page.keyboard.type(' mine');
  await page.keyboard.press('Shift+ArrowLeft');
  const place = await placeIn(page);
  await placeCaret(other);
  await other.keyboard.type(' theirs');
  const both = `${numberedLines(200).replace('Line 5', 'Line 5 mine')} theirs`;
  await expectEditorText(page, both);
  await expectEditorText(other, both);
  expect(await placeIn(page)).toEqual(place);

  await page.keyboard.press('ControlOrMeta+z');
  await expectEditorText(other, `${numberedLines(200)} theirs`);
});

test('a failed write is shown, keeps the text, offers it, and is retried', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Other', 'Draft');
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    Object.assign(window, { mend: () => (IDBObjectStore.prototype.put = put) });
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await page.keyboard.type(' goes on');
  await expect(page.getByRole('status', { name: 'Save status' })).toHaveText('Not saved');
  await expect(page.getByRole('alert')).toContainText('The disk is full.');
  await openRow(page, 'Other');
  await openRow(page, 'Draft');
  await page.keyboard.type(' and on');

  const download = page.waitForEvent('download');
  await button(page, 'Download the text').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe('Draft goes on and on');

  await page.evaluate('void mend()');
  await expectSaved(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expectEditorText(await profile.newTab(), 'Draft goes on and on');
});

/** Overwrites the record of the note with this title in one object store. */
function damage([storeName, title]) {
  return new Promise((resolve) => {
    indexedDB.open('flyleaf').onsuccess = ({ target: { result: db } }) => {
      const transaction = db.transaction(['summaries', 'heads'], 'readwrite');
      transaction.objectStore('summaries').getAll().onsuccess = ({ target: { result } }) => {
        const { id } = result.find((summary) => summary.title === title);
        transaction.objectStore(storeName).put({ id, stamp: 1, version: 'garbage' });
      };
      transaction.oncomplete = () => resolve(db.close());
    };
  });
}

test('a damaged record is set aside and named, and the other notes open', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Whole', 'Unlisted', 'Broken');
  await page.evaluate(damage, ['heads', 'Broken']);
  await page.evaluate(damage, ['summaries', 'Unlisted']);
  await page.close();
  page = await profile.newTab();
  await expect(page.getByRole('alert')).toContainText('set aside: “Broken”');
  for (const title of ['Whole', 'Unlisted']) {
    await openRow(page, title);
    await expectEditorText(page, title);
  }
  const download = page.waitForEvent('download');
  await button(page, 'Download it').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('garbage');
});

test('a database from a newer release is left untouched, with a message', async ({
  profile,
  page,
  problems,
}) => {
  problems.allow(/newer release|connection is closing/);
  await addNotes(page, 'From the future');
  const openAt = (version) =>
    new Promise((resolve) => {
      indexedDB.open('flyleaf', version).onsuccess = ({ target: { result: db } }) => {
        db.transaction('heads').objectStore('heads').getAll().onsuccess = ({ target }) => {
          resolve([db.version, target.result]);
          db.close();
        };
      };
    });
  const before = await page.evaluate(openAt, 99);
  await page.keyboard.type('!');
  await expect(page.getByRole('alert').filter({ hasText: 'Saving failed' })).toContainText(
    'newer release',
  );

  const tab = await profile.newTab({ waitForEditor: false });
  await expect(tab.getByRole('alert')).toContainText('newer release');
  expect(await tab.evaluate(openAt, undefined)).toEqual(before);
});
