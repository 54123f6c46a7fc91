import { expect, test } from './harness';
import { expectText } from './harness/firefox';

test('Firefox adds to the Inbox, clips, and paints highlights', async ({
  launchFirefox,
  serve,
}) => {
  const site = await serve({
    '/': '<title>Tides</title><article><p>The moon pulls the sea <a href="/twice">twice</a> a day.</p></article>',
  });
  const firefox = await launchFirefox({ grant: { hosts: ['http://127.0.0.1/*'] } });
  const popup = await firefox.open('popup.html');
  await popup.type('[aria-label="Quick note"]', 'an idea\n');
  await expectText(popup, '[role=status]', /^Added/);
  await expectText(await firefox.newTab(), '[role=listbox]', /Inbox.*an idea/s);

  const page = await firefox.browser.newPage();
  await page.goto(site.url());
  const capture = (capture) =>
    popup.evaluate(async (capture) => {
      const [tab] = await chrome.tabs.query({ url: 'http://127.0.0.1/*' });
      return chrome.runtime.sendMessage({
        name: 'capture.tab',
        request: { tabId: tab.id, capture, comment: '' },
      });
    }, capture);
  const selectParagraph = () =>
    page.evaluate(() => getSelection().selectAllChildren(document.querySelector('p')));

  await selectParagraph();
  expect(await capture('highlight')).toMatchObject({ reply: { message: 'Highlighted.' } });
  await expect
    .poll(() => page.evaluate(() => [...(CSS.highlights.get('flyleaf') ?? [])].map(String)))
    .toEqual(['The moon pulls the sea twice a day.']);

  await selectParagraph();
  for (const kind of ['clip-selection', 'clip-article']) {
    const answer = await capture(kind);
    expect(answer).toHaveProperty('reply.noteId');
    const note = await firefox.open(`newtab.html#/note/${answer.reply.noteId}`);
    await expectText(
      note,
      '.CodeMirror',
      /the sea \[twice\]\(http:\/\/127\.0\.0\.1:\d+\/twice\) a day/,
    );
  }
});
