import { expectNotes, storedNotes } from './capture-driver';
import { expect, expectEditorText, expectKeyboardIn, test, type RealWindow } from './harness';

const GULLS = 'Gulls follow the boats home.';
const pageOf = (title: string) => `<!doctype html><title>${title}</title><p>${GULLS}</p>`;
const openingOf = (title: string, url: string) =>
  `# ${title}\n\n[${new URL(url).host}](${url})\n\n`;

/** Keeps every note from being read until the function that it returns is called. */
async function holdNotes(window: RealWindow) {
  await window.inWorker(
    () =>
      new Promise<void>((held) => {
        const opening = indexedDB.open('flyleaf');
        opening.onsuccess = () => {
          const heads = opening.result.transaction('heads', 'readwrite').objectStore('heads');
          const spin = () => {
            held();
            if (self.holding) heads.count().onsuccess = spin;
            else opening.result.close();
          };
          self.holding = true;
          heads.count().onsuccess = spin;
        };
      }),
  );
  return () => window.inWorker(() => (self.holding = false));
}

/** Does something that loads the panel, and waits until its first paint has the keyboard. */
async function loadPanel(window: RealWindow, ask: () => Promise<unknown>) {
  const before = window.browser.targets();
  await ask();
  const panel = await window.pageAt('?panel', before);
  await panel.waitForSelector('textarea:focus');
  await expectKeyboardIn(panel);
  return panel;
}

test('words typed in the side panel go to the end of this page’s note', async ({
  launchWindow,
  serve,
}) => {
  test.slow();
  const site = await serve({ '/tides': pageOf('Tides'), '/boats': pageOf('Boats') });
  const [tides, boats] = [
    openingOf('Tides', site.url('/tides')),
    openingOf('Boats', site.url('/boats')),
  ];
  const window = await launchWindow();
  const { screen } = window;
  const shortcut = () => screen.press('alt+shift+l');
  const notebook = await window.open('newtab.html');
  await expectEditorText(notebook, '');
  await notebook.keyboard.type('Shopping');
  await expectNotes(window, ['Shopping']);
  const page = await window.open(site.url('/tides'));
  const clickPage = () => screen.click(300, 500).then(() => expectKeyboardIn(page));
  let panel;
  const clickPanel = () => screen.click(1030, 152).then(() => expectKeyboardIn(panel));
  let text = `${tides}at once`;

  await test.step('before its editor is there', async () => {
    const release = await holdNotes(window);
    panel = await loadPanel(window, shortcut);
    await screen.type('at once');
    expect(await panel.$('.CodeMirror')).toBeNull();
    await release();
    await expectNotes(window, [text, 'Shopping']);
  });

  await test.step('below a highlight that is made while it is open', async () => {
    await screen.press('Return');
    await expectNotes(window, [`${text}\n`, 'Shopping']);
    await clickPage();
    await page.evaluate(() => getSelection().selectAllChildren(document.querySelector('p')));
    await screen.press('alt+shift+m');
    text += `\n\n> ${GULLS} <!-- […] -->\n\n`;
    await expectEditorText(panel, text);
    // Back in the panel by its toolbar, so that no click places the caret.
    await clickPanel();
    await panel.focus('.CodeMirror textarea');
    await screen.type('Mine.');
    await expectEditorText(panel, `${text}Mine.`);
    await panel.$eval('.CodeMirror', ({ CodeMirror }) =>
      CodeMirror.replaceSelection(' long'.repeat(300)),
    );
    text += `Mine.${' long'.repeat(300)}`;
    await expectNotes(window, [text, 'Shopping']);
  });

  await test.step('in a long note, asked for from the page while it is open', async () => {
    await clickPage();
    panel = await loadPanel(window, shortcut);
    await expectEditorText(panel, `${text}\n\n`);
    expect(await storedNotes(window)).toEqual([text, 'Shopping']);
    await screen.type('later');
    await expectNotes(window, [(text += '\n\nlater'), 'Shopping']);
  });

  await test.step('it says when its note is another page’s', async () => {
    await page.goto(site.url('/boats'));
    const offer = await panel.waitForSelector('button::-p-text(Switch)');
    await offer.evaluate((button) => button.click());
    await expectEditorText(panel, boats);
    await panel.waitForSelector('::-p-text(This note is for)', { hidden: true });
    expect(await storedNotes(window)).toEqual([text, 'Shopping']);
  });

  await test.step('while it changes to the next page’s note', async () => {
    await page.goto(site.url('/tides'));
    await panel.waitForSelector('::-p-text(This note is for another page)');
    await clickPanel();
    const release = await holdNotes(window);
    await shortcut();
    await panel.waitForSelector('[aria-label="Opening the note"]');
    await screen.type('back');
    await release();
    await expectNotes(window, [(text += '\n\nback'), 'Shopping']);
  });

  await test.step('from the popup’s button, with the panel open and closed', async () => {
    await page.goto(site.url('/boats'));
    const fromPopup = async () => {
      await clickPage();
      const popup = await window.pressToolbarButton(page);
      const button = await popup.waitForSelector('[aria-label="Open side panel"]');
      await button.focus();
      await screen.press('Return');
      await expect.poll(() => popup.isClosed()).toBe(true);
    };
    panel = await loadPanel(window, fromPopup);
    await screen.type('one');
    await expectNotes(window, [`${boats}one`, text, 'Shopping']);
    await panel.evaluate(() => void setTimeout(close));
    await expect.poll(() => panel.isClosed()).toBe(true);
    await loadPanel(window, fromPopup);
    await screen.type('two');
    await expectNotes(window, [`${boats}one\n\ntwo`, text, 'Shopping']);
  });
});
