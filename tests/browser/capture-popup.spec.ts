import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expectNotes, storedNotes } from './capture-driver';
import {
  expect,
  expectAccessible,
  expectEditorText,
  expectSaved,
  root,
  setEditorText,
  test,
} from './harness';

const quickNote = (popup) => popup.getByRole('textbox', { name: 'Quick note' });

async function addLine(popup, line) {
  await quickNote(popup).fill(line);
  await quickNote(popup).press('Enter');
}

test('the popup adds to the Inbox and ticks the tasks of all notes', async ({ profile, page }) => {
  const trip =
    '# Trip \\<img src=x>\n\n```\n- [ ] code\n```\n\n- [x] book\n- [ ] **pack**\n- [ ] **pack**';
  await setEditorText(page, trip);
  await expectSaved(page);
  let popup = await profile.openPopup();

  await test.step('as text and as a task', async () => {
    await expect(quickNote(popup)).toBeFocused();
    await addLine(popup, 'an idea');
    await popup.getByRole('checkbox', { name: 'As a task' }).check();
    await popup.keyboard.type('milk\neggs');
    await popup.getByRole('button', { name: 'Add', exact: true }).click();
    await expectNotes(profile, ['# Inbox\n\nan idea\n\n- [ ] milk\n- [ ] eggs\n', trip]);
    await expect(popup.getByRole('heading', { name: '4 open tasks' })).toBeVisible();
    await expect(popup.getByText('does not let extensions read this page')).toBeVisible();
    await expectAccessible(popup);
  });

  await test.step('ticking changes that task in its note', async () => {
    await popup.getByRole('checkbox', { name: 'pack' }).last().check();
    await expectEditorText(page, trip.replace(/\[ \](?= \*\*pack\*\*$)/, '[x]'));
    await expect(popup.getByRole('heading', { name: '3 open tasks' })).toBeVisible();
    await expect(popup.getByRole('checkbox', { name: 'pack' }).last()).toBeChecked();
  });

  await test.step('a half-typed line outlasts the popup, and an entered one is added once', async () => {
    await addLine(popup, 'bread');
    await popup.keyboard.type('half a li');
    await popup.close();
    popup = await profile.openPopup();
    await expect(quickNote(popup)).toHaveValue('half a li');
    await expect(popup.getByRole('checkbox', { name: 'bread' })).toHaveCount(1);
  });

  await test.step('a stored draft delivers only the lines that are missing', async () => {
    const draft = readFileSync(path.join(root, 'tests/fixtures/popup-draft-v1.json'), 'utf8');
    await popup.evaluate((draft) => localStorage.setItem('popup-draft.1', draft), draft);
    await popup.reload();
    await expect(quickNote(popup)).toHaveValue('half');
    await expectNotes(profile, [
      expect.stringMatching(/eggs\n- \[ \] bread\n- \[ \] tea\n$/),
      expect.anything(),
    ]);
  });

  await test.step('a title is text, and opens its note', async () => {
    const opened = profile.context.waitForEvent('page');
    await popup.getByRole('button', { name: 'Trip <img src=x>' }).click();
    await expectEditorText(await opened, /^# Trip/);
  });
});

test('two devices that each start an Inbox end with one', async ({ launch }) => {
  const devices = [await launch(), await launch()];
  const areas = [];
  for (const [index, device] of devices.entries()) {
    const popup = await device.openPopup();
    await addLine(popup, `from ${index}`);
    await expectNotes(device, [`# Inbox\n\nfrom ${index}\n`]);
    await popup.evaluate(() => chrome.runtime.sendMessage({ name: 'sync.now' }));
    areas.push(await device.inWorker(() => chrome.storage.sync.get(null)));
  }
  await devices[0].inWorker((area) => chrome.storage.sync.set(area), areas[1]);
  await expectNotes(devices[0], [
    expect.stringMatching(/^# Inbox\n\nfrom (0\n\nfrom 1|1\n\nfrom 0)\n$/),
  ]);
});

test('the popup follows the title Inbox, whichever note has it', async ({ profile, page }) => {
  await setEditorText(page, 'inbox');
  await expectSaved(page);
  const popup = await profile.openPopup();
  await addLine(popup, 'one');
  await expectEditorText(page, 'inbox\n\none\n');

  await setEditorText(page, 'Old');
  await expectSaved(page);
  await addLine(popup, 'two');
  await expectNotes(profile, ['# Inbox\n\ntwo\n', 'Old']);

  await page.getByRole('option', { name: 'Inbox' }).click();
  await expectEditorText(page, /two/);
  await setEditorText(page, 'Older');
  await expectSaved(page);
  await addLine(popup, 'three');
  await expectNotes(profile, ['# Inbox\n\nthree\n', 'Old', 'Older']);
});

test('the address bar finds, opens and creates notes', async ({ profile, page }) => {
  await setEditorText(page, '# Café \\<b> & co\n\nOpens at nine.');
  await expectSaved(page);
  const suggestionsFor = (typed) =>
    profile.inWorker(async (typed) => {
      const { setDefaultSuggestion } = chrome.omnibox;
      let first;
      // The real one is still called, and rejects a description that is not well-formed.
      chrome.omnibox.setDefaultSuggestion = (given) => setDefaultSuggestion((first = given));
      chrome.omnibox.onInputStarted.dispatch();
      const others = await new Promise((resolve) =>
        chrome.omnibox.onInputChanged.dispatch(typed, resolve),
      );
      chrome.omnibox.setDefaultSuggestion = setDefaultSuggestion;
      return [first, ...others].map(({ description }) => description);
    }, typed);
  const enter = async (typed) => {
    const opened = profile.context.waitForEvent('page');
    await profile.inWorker(
      (typed) => chrome.omnibox.onInputEntered.dispatch(typed, 'currentTab'),
      typed,
    );
    return opened;
  };

  expect(await suggestionsFor('nine cafe')).toEqual([
    'Café &#60;b&#62; &#38; co <dim>– Opens at nine.</dim>',
    'New note: nine cafe',
  ]);
  const blank = await profile.newTab();
  await expectEditorText(await enter('nine cafe'), /^# Café/);
  await expect.poll(() => blank.isClosed()).toBe(true);
  await expect(
    (await enter('? nine')).getByRole('searchbox', { name: 'Search notes' }),
  ).toHaveValue('nine');
  const created = await enter('Dentist on Monday');
  await expectEditorText(created, 'Dentist on Monday\n\n');
  await expect(created.getByRole('textbox', { name: 'Note', exact: true })).toBeFocused();
  await expectEditorText(await enter('+ Café'), 'Café\n\n');
  expect(await storedNotes(profile)).toHaveLength(3);
});
