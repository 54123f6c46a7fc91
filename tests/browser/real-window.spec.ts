// What only a real window has: the address bar, the toolbar's popup, the side panel and prompts.
import { expectNotes } from './capture-driver';
import { expect, expectEditorText, expectKeyboardIn, test } from './harness';

const TIDES = '<!doctype html><title>Tides</title><p id="gulls">Gulls follow the boats home.</p>';

test('Ctrl+T, Escape and typing write a note', async ({ launchWindow }) => {
  const window = await launchWindow();
  await window.screen.press('ctrl+t');
  const tab = await window.pageAt('chrome://newtab/');
  await expectEditorText(tab, '');
  await expectKeyboardIn(tab, false);

  await window.screen.press('Escape');
  await window.screen.type('Milk\nand eggs');
  await expectNotes(window, ['Milk\nand eggs']);
});

test('the toolbar’s popup takes a line, and keeps one that is half typed', async ({
  launchWindow,
  serve,
}) => {
  const window = await launchWindow();
  const page = await window.open((await serve({ '/': TIDES })).url());
  const popup = await window.pressToolbarButton(page);
  await popup.waitForSelector('[aria-label="Quick note"]:focus');
  await window.screen.type('call the harbour\nhalf a li');
  await expectNotes(window, ['# Inbox\n\ncall the harbour\n']);
  await window.screen.press('Escape');
  await expect.poll(() => popup.isClosed()).toBe(true);

  const again = await window.pressToolbarButton(page);
  await again.waitForSelector('[aria-label="Quick note"]:focus');
  await window.screen.type('ne\n');
  await expectNotes(window, ['# Inbox\n\ncall the harbour\n\nhalf a line\n']);
});

test('the prompt for access to sites is refused, and then granted', async ({ launchWindow }) => {
  const window = await launchWindow();
  const options = await window.open('options.html');
  const box = await options.waitForSelector('::-p-text(Paint highlights automatically) >>> input');
  const state = async () => ({
    ticked: await box.evaluate((input) => input.checked),
    ...(await window.inWorker(async () => ({
      sites: (await chrome.permissions.getAll()).origins.length,
      scripts: (await chrome.scripting.getRegisteredContentScripts()).length,
    }))),
  });
  async function answerPrompt(...keys: string[]) {
    await expectKeyboardIn(options);
    await box.click();
    await expectKeyboardIn(options, false);
    // Against slips, the browser ignores a prompt's buttons at first, and gives no sign when that ends.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    await window.screen.press(...keys);
    await expectKeyboardIn(options);
  }

  await answerPrompt('Escape');
  await options.waitForSelector('::-p-text(Without access to sites)');
  await expect.poll(state).toEqual({ ticked: false, sites: 0, scripts: 0 });

  // The focus starts on Deny, which is what a press too early for Allow chooses.
  await expect(async () => {
    await answerPrompt('Tab', 'space');
    expect((await state()).sites).toBe(2);
  }).toPass({ timeout: 45_000 });
  await expect.poll(state).toEqual({ ticked: true, sites: 2, scripts: 1 });
});
