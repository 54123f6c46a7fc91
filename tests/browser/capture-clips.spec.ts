import {
  chooseFromMenu,
  expectNotes,
  inNotice,
  popupFor,
  pressShortcut,
  pressToolbarButton,
  select,
  storedNotes,
  textOfView,
} from './capture-driver';
import { expect, test } from './harness';

const prose = 'Salt marshes trap silt on every tide, and so they rise, slowly, with the sea. '
  .repeat(20)
  .trim();
const article = `<!doctype html><title>Marsh &lt;b> [notes] | Coast Daily</title>
  <meta name="author" content="Field desk"><style>.gone { display: none }</style>
  <nav><a href="/">Home</a> <a id="out" href="/maps?utm_source=x#north">Tide *maps*</a></nav>
  <article><h1>Marsh &lt;b> [notes]</h1><p>${prose}</p><p class="gone">Hidden offer</p>
  <h2 id="community">Community<a class="headerlink" href="#community">¶</a></h2>
  <p>See <a href="../plants">the plants</a> and #marsh. <img src="/reed.png" alt="A reed"></p>
  <ol id="steps"><li>Wait for low water</li><li>Walk out</li></ol>
  <table><thead><tr><th>Zone<th>Height</thead><tr><td>Low<td>1 m</table>
  <pre><code class="language-js" id="code">rise(2);\n<span class="comment">// a year</span></code></pre>
  <p>${prose}</p></article><footer>Subscribe</footer>`;

/** As strict as a site can be: neither the reader nor the notice may depend on the page's policy. */
const strictly = (html) => (_request, response) =>
  response
    .writeHead(200, {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': "script-src 'none'; require-trusted-types-for 'script'",
    })
    .end(html);

test('clips need a press of the button, and come out as clean markdown', async ({
  profile,
  serve,
}) => {
  const site = await serve({ '/news/marsh': strictly(article) });
  const url = site.url('/news/marsh');
  const source = `[${new URL(url).host}](${url})`;
  const onlooker = await profile.openOptions();
  const page = await profile.open(`${url}?utm_campaign=x`);

  await test.step('without access, the popup says why nothing happened', async () => {
    await pressShortcut(profile, 'clip');
    await expect
      .poll(() => textOfView(onlooker, 'popup.html', '[role=alert]'))
      .toMatch(/does not let extensions/);
    expect(await storedNotes(profile)).toEqual([]);
  });

  await profile.open('about:blank');
  await (
    await pressToolbarButton(profile, page)
  )();
  const requests = site.requests.length;

  const clipped = [
    '# Marsh \\<b> \\[notes\\]',
    `${source} · Field desk`,
    prose,
    '## Community',
    `See [the plants](${site.url('/plants')}) and \\#marsh. ![A reed](${site.url('/reed.png')})`,
    '1. Wait for low water\n2. Walk out',
    '| Zone | Height |\n| --- | --- |\n| Low | 1 m |',
    '```js\nrise(2);\n// a year\n```',
    `${prose}\n`,
  ].join('\n\n');

  await test.step('the article, once however often it is clipped', async () => {
    await pressShortcut(profile, 'clip');
    await inNotice(page, 'Clipped the article');
    const popup = await popupFor(profile, page);
    await popup.getByRole('button', { name: 'Clip article' }).click();
    await expect(popup.getByRole('status')).toHaveText('Clipped the article as a note.');
    await expectNotes(profile, [clipped]);
  });

  const title = 'Marsh \\<b> \\[notes\\] | Coast Daily';
  const pageNote = `# ${title}\n\n${source}\n\n---\n\n1. Wait for low water\n2. Walk out\n\n---\n\n\`\`\`js\nrise(2)\n\`\`\`\n\n---\n\nin a \\*frame\\*\n`;
  await test.step('selections keep their structure', async () => {
    await select(page, '#steps');
    await pressShortcut(profile, 'clip');
    await expect.poll(() => storedNotes(profile)).toHaveLength(2);
    await select(page, '#code', 'rise(2)');
    await chooseFromMenu(profile, 'clip-selection');
    await expectNotes(profile, [clipped, expect.stringContaining('rise(2)')]);
    await chooseFromMenu(profile, 'clip-selection', { frameId: 7, selectionText: 'in a *frame*' });
    await expectNotes(profile, [clipped, pageNote]);
  });

  await test.step('the page for later, and a link', async () => {
    await chooseFromMenu(profile, 'read-later');
    await inNotice(page, 'Saved to your Inbox');
    await profile.stopWorker();
    await chooseFromMenu(profile, 'read-later');
    await inNotice(page, 'Already in your Inbox');
    await chooseFromMenu(profile, 'clip-link', { linkUrl: site.url('/maps?utm_source=x#north') });
    const later = `- [ ] [${title}](${url}) · 3 min read`;
    const link = `- [Tide \\*maps\\*](${site.url('/maps#north')}) · from [${title}](${url})`;
    await expectNotes(profile, [`# Inbox\n\n${later}\n${link}\n`, clipped, pageNote]);
  });

  expect(site.requests).toHaveLength(requests);
});

test('a thread is clipped whole, and a page without text is refused', async ({ launch, serve }) => {
  const post = (name, text) =>
    `<div><a class="username">${name}</a><article class="message-body">${text}</article></div>`;
  const site = await serve({
    '/thread': `<title>Boots?</title>${post('asker', 'Which boots?')}${post('walker', prose)}`,
    '/empty': '<title>Empty</title>',
  });
  const profile = await launch({ grant: { hosts: ['http://127.0.0.1/*'] } });
  const page = await profile.open(site.url('/empty'));
  await chooseFromMenu(profile, 'clip-article');
  await inNotice(page, 'This page has no text');
  await page.goto(site.url('/thread'));
  await chooseFromMenu(profile, 'clip-article');
  await expectNotes(profile, [
    expect.stringContaining(`\n\n## asker\n\nWhich boots?\n\n## walker\n\n${prose}\n`),
  ]);
});
