import {
  chooseFromMenu,
  expectNotes,
  expectPainted,
  inNotice,
  popupFor,
  pressShortcut,
  pressToolbarButton,
  select,
  storedNotes,
  textOfView,
} from './capture-driver';
import {
  editorText,
  expect,
  expectAccessible,
  expectEditorText,
  setEditorText,
  test,
} from './harness';

const TWICE = 'the tide turns twice a day';
const BRIEF = 'Gulls follow the boats home';
const paragraphs = {
  school: `Children learn from books that ${TWICE} without seeing it.`,
  gulls: `${BRIEF} in the evening, hoping for scraps.`,
  harbour: `Sailors in the harbour know that ${TWICE} and plan by it.`,
};
const pageOf = (parts) =>
  `<!doctype html><title>Tides</title><style>p { margin-bottom: 150vh }</style>` +
  Object.entries(parts)
    .map(([id, text]) => `<p id="${id}">${text}</p>`)
    .join('');

test('highlights are quotes in the page’s note, and are painted again on return', async ({
  profile,
  serve,
}) => {
  const site = await serve({ '/tides': pageOf(paragraphs) });
  const url = site.url('/tides');
  const page = await profile.open(`${url}?fbclid=1`);
  const markup = () =>
    page.evaluate(() => [
      document.head.outerHTML,
      document.body.outerHTML,
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
    ]);
  const untouched = await markup();
  await (
    await pressToolbarButton(profile, page)
  )();

  await test.step('from the shortcut, with a comment typed in the page', async () => {
    // Were the page to hear the comment's keys, its markup would differ below.
    await page.evaluate(() => addEventListener('keydown', () => (document.title = 'heard a key')));
    await select(page, '#harbour', TWICE);
    await pressShortcut(profile, 'highlight');
    await expectPainted(page, [`harbour: ${TWICE}`]);
    await (await inNotice(page, 'Add comment')).click();
    await page.keyboard.type('Is it always so?\n');
    await expectNotes(profile, [
      `# Tides\n\n[${new URL(url).host}](${url})\n\n> ${TWICE} <!-- in the harbour know that [1/1] and plan by it. -->\n\nIs it always so?\n\n`,
    ]);
    await expect(page.locator('flyleaf-notice')).toHaveCount(0);
    expect(await markup()).toEqual(untouched);
  });

  await test.step('from the menu, undone', async () => {
    await select(page, '#school', 'Children');
    await chooseFromMenu(profile, 'highlight');
    await expectPainted(page, [`harbour: ${TWICE}`, 'school: Children']);
    await (await inNotice(page, 'Undo')).click();
    await expectPainted(page, [`harbour: ${TWICE}`]);
    await chooseFromMenu(profile, 'highlight');
    await inNotice(page, 'Select some');
  });

  await test.step('from the popup', async () => {
    await select(page, '#gulls', BRIEF);
    const popup = await popupFor(profile, page);
    await popup.getByRole('textbox', { name: 'Comment' }).fill('Seen it');
    // A half-typed comment outlasts the popup.
    await popup.reload();
    await popup.getByRole('button', { name: 'Highlight', exact: true }).click();
    await expectPainted(page, [`harbour: ${TWICE}`, `gulls: ${BRIEF}`]);
    await expect(popup.getByRole('listitem').last()).toHaveText(`${BRIEF}Seen it`);

    await select(page, '#gulls', BRIEF);
    await popup.reload();
    await expect(popup.getByRole('textbox', { name: 'Comment' })).toHaveValue('');
    await popup.getByRole('textbox', { name: 'Comment' }).fill('Twice');
    await popup.getByRole('button', { name: 'Highlight', exact: true }).click();
    await expect(popup.getByRole('listitem').last()).toHaveText(`${BRIEF}Seen itTwice`);
    await popup.close();
  });

  await test.step('on a changed page, what is gone is listed as not found', async () => {
    const { school, harbour } = paragraphs;
    site.routes['/tides'] = pageOf({
      news: 'Updated today.',
      harbour: harbour.replace('twice a', 'twice per'),
      school,
    });
    await page.goto(`${url}?utm_source=mail#top`);
    await (
      await pressToolbarButton(profile, page)
    )();
    const popup = await popupFor(profile, page);
    await expectPainted(page, ['harbour: the tide turns twice per day']);
    await expect(popup.getByRole('listitem').last()).toContainText(
      `${BRIEF}Not found on this page`,
    );
    await expectAccessible(popup);
    await expect(page.locator('#harbour')).not.toBeInViewport();
    await popup.getByRole('button', { name: TWICE }).click();
    await expect(page.locator('#harbour')).toBeInViewport();
  });

  await test.step('the side panel opens on the note', async () => {
    const onlooker = await profile.openOptions();
    const popup = await popupFor(profile, page);
    await popup.getByRole('button', { name: 'Open side panel' }).click();
    await expect
      .poll(() => textOfView(onlooker, '?panel', '.CodeMirror'))
      .toContain('Is it always so?');
    expect(await storedNotes(profile)).toHaveLength(1);
  });

  await test.step('a click on a quote in the panel scrolls the page, or reopens it there', async () => {
    const panel = await profile.open('newtab.html?panel');
    await page.bringToFront();
    await page.evaluate(() => scrollTo(0, 0));
    await panel.locator('.CodeMirror-line', { hasText: TWICE }).click();
    await expect(page.locator('#harbour')).toBeInViewport();
    await panel.locator('.CodeMirror-line', { hasText: BRIEF }).click();
    await expect(panel.getByText('That quote was not found')).toBeVisible();

    await page.close();
    const reopened = profile.context.waitForEvent('page');
    site.routes['/tides'] = pageOf(paragraphs);
    await panel.getByRole('button', { name: 'Preview', exact: true }).click();
    await panel.locator('blockquote', { hasText: TWICE }).click();
    await expect((await reopened).locator('#harbour')).toBeInViewport();
  });
});

test('with access to sites, pages are painted by themselves and follow their notes', async ({
  launch,
  serve,
}) => {
  const site = await serve({ '/tides': pageOf(paragraphs), '/other': pageOf(paragraphs) });
  const profile = await launch({ grant: { hosts: ['http://*/*', 'https://*/*'] } });
  const page = await profile.open(site.url('/tides'));
  await select(page, '#harbour', TWICE);
  await pressShortcut(profile, 'highlight');
  await expectPainted(page, [`harbour: ${TWICE}`]);
  const scripts = () => profile.inWorker(() => chrome.scripting.getRegisteredContentScripts());

  await test.step('only once the setting is on', async () => {
    expect(await scripts()).toEqual([]);
    const options = await profile.openOptions();
    await options.getByRole('checkbox', { name: 'Paint highlights automatically' }).check();
    await expect.poll(scripts).toHaveLength(1);
    await profile.stopWorker();
    await page.bringToFront();
    await page.reload();
    await expectPainted(page, [`harbour: ${TWICE}`]);
  });

  await test.step('through an application’s own rendering and navigation', async () => {
    await page.evaluate(() => (document.body.innerHTML += '<p>Rendered again.</p>'));
    await expectPainted(page, [`harbour: ${TWICE}`]);
    await page.evaluate(() => history.pushState(null, '', '/other'));
    await expectPainted(page, []);
    await page.goBack();
    await expectPainted(page, [`harbour: ${TWICE}`]);
  });

  await test.step('a script in another page gets no quotes and no other service', async () => {
    await profile.open(site.url('/other'));
    const answers = await profile.inWorker(async (url) => {
      const [tab] = await chrome.tabs.query({ url });
      const [{ result }] = await chrome.scripting.executeScript({
        target: { tabId: tab.id },
        func: () =>
          Promise.all(
            [
              { name: 'highlights.own', request: { url: location.href.replace('other', 'tides') } },
              { name: 'capture.quickLine', request: { line: 'x', again: false } },
              { name: 'highlights.comment', request: { quote: 'x', comment: 1 } },
              {
                name: 'highlights.comment',
                request: {
                  quote: { exact: 'x', before: '', after: '' },
                  address: location.href.replace('127.0.0.1', 'localhost'),
                  comment: 'x',
                },
              },
            ].map((message) => chrome.runtime.sendMessage(message)),
          ),
      });
      return result;
    }, site.url('/other'));
    expect(answers).toEqual([
      { reply: [] },
      { error: expect.stringContaining('not allowed') },
      { error: expect.stringContaining('Invalid type') },
      { error: expect.stringContaining('no longer the one') },
    ]);
  });

  const opened = profile.context.waitForEvent('page');
  await pressShortcut(profile, 'open-notebook');
  const notebook = await opened;

  await test.step('a click on a quote in the preview scrolls to it', async () => {
    await expect(notebook.getByRole('textbox', { name: 'Note', exact: true })).toBeFocused();
    await notebook.getByRole('option', { name: 'Tides' }).click();
    await expectEditorText(notebook, /tide turns/);
    await notebook.getByRole('button', { name: 'Preview', exact: true }).click();
    await expect(notebook.locator('blockquote')).toHaveText(TWICE);
    await page.evaluate(() => scrollTo(0, 0));
    await notebook.locator('blockquote').click();
    await expect(page.locator('#harbour')).toBeInViewport();
  });

  await test.step('editing the quote changes the paint, and deleting it ends it', async () => {
    await notebook.getByRole('button', { name: 'Preview', exact: true }).click();
    await page.bringToFront();
    await setEditorText(notebook, (await editorText(notebook)).replace(' twice a day', ''));
    await expectPainted(page, ['harbour: the tide turns']);
    await setEditorText(notebook, '# Tides');
    await expectPainted(page, []);
  });
});

test('highlights follow a page that changes without loading', async ({ launch, serve }) => {
  const site = await serve({
    '/app':
      '<!doctype html><title>App</title>' +
      '<style>.shut, :not(:checked) + #harbour { display: none }</style>' +
      `<p id="school">${paragraphs.school}</p><p id="gulls">${paragraphs.gulls}</p>` +
      `<input type="checkbox" checked><p id="harbour">${paragraphs.harbour}</p>`,
  });
  const profile = await launch({ grant: { hosts: ['http://127.0.0.1/*'] } });
  const page = await profile.open(site.url('/app'));
  await page.evaluate(() => history.pushState(null, '', '/app/tides'));
  const painted = [`gulls: ${BRIEF}`, 'harbour: Sailors in the harbour'];

  await test.step('a comment saved after Back goes under its quote', async () => {
    await select(page, '#gulls', BRIEF);
    await pressShortcut(profile, 'highlight');
    await (await inNotice(page, 'Add comment')).click();
    await page.keyboard.type('Every day');
    await page.goBack();
    await expectPainted(page, []);
    await page.keyboard.press('Enter');
    await expectNotes(profile, [expect.stringMatching(/app\/tides\)\n\n> Gulls.*\n\nEvery day\n/)]);
    await page.goForward();
  });

  await test.step('a section that opens later is painted, by a script or by a style', async () => {
    await select(page, '#harbour', 'Sailors in the harbour');
    await pressShortcut(profile, 'highlight');
    await expectPainted(page, painted);
    // The notice's leaving would be a change to the page, and so a reason to look again.
    await page.locator('flyleaf-notice').evaluate((notice) => notice.remove());
    await page.getByRole('checkbox').uncheck();
    await page.locator('#gulls').evaluate((section) => (section.className = 'shut'));
    const popup = await popupFor(profile, page);
    await expect(popup.getByText('2 of 2 highlights not found')).toBeVisible();
    await expectPainted(page, []);
    await page.locator('#gulls').evaluate((section) => (section.className = ''));
    await expectPainted(page, painted.slice(0, 1));
    await page.getByRole('checkbox').check();
    await expectPainted(page, painted);
  });
});
