import {
  chooseFromMenu,
  expectPainted,
  inNotice,
  pressShortcut,
  pressToolbarButton,
  select,
  storedNotes,
} from './capture-driver';
import { expect, test } from './harness';

const prose = 'Peat forms where plants die faster than they rot, a little each year. '.repeat(12);
const styles = `
  .line { display: block } .row { display: flex; gap: 1em } .tight { display: flex }
  .up { vertical-align: super } .moved { position: relative; top: -0.5em; font-size: 70% }
  .down { vertical-align: sub } .small { font-size: 60% } .old { text-decoration: line-through }
  .chip { margin-right: 8px } .kept { white-space: pre-line } .unit::after { content: " kg" }
  .term { display: inline-block; width: 8em }
  .gone { display: none } .away { position: absolute; left: -9999px } .clear { opacity: 0 }
  .shut { max-height: 0; overflow: hidden } .later { opacity: 0; transition: opacity 1s }
  .tall { height: 200vh } .waits { visibility: hidden }
  .cited::after { content: attr(data-mark); vertical-align: super }
  .steps { list-style: none; counter-reset: step 3 } .steps li { counter-increment: step }
  .steps li::before { content: counters(step, ".") } .steps ol { counter-reset: step }
  .bare { list-style: none }`;
const seen = [
  ['<p><span class=line>room 4</span><span class=line>12 people</span></p>', 'room 4\n12 people'],
  [
    '<p>3 × 10<span class=up>8</span>, 4,500<span class=moved>2</span>, CO<span class=down>2</span></p>',
    '3 × 10<sup>8</sup>, 4,500<sup>2</sup>, CO<sub>2</sub>',
  ],
  ['<div class=row><div>Depth 3</div><div>40 sites</div></div>', 'Depth 3 40 sites'],
  ['<p class=tight><span>£5</span><span class=small>99</span></p>', '£5 99'],
  ['<p><span class=chip>bog</span><span class=chip>fen</span></p>', 'bog fen'],
  ['<p><span class=term>Plot 7</span>15 acres</p>', 'Plot 7 15 acres'],
  ['<p class=kept>low\ntide</p>', 'low\ntide'],
  ['<p><span class=old>9</span> <span class=unit>7</span></p>', '~~9~~ 7 kg'],
  [
    '<p>Seen<span class=gone>a</span><span class=away>b</span><span class=clear>c</span></p><div class=shut>d</div>',
    'Seen',
  ],
  ['<p class=later>Shown on scrolling.</p>', 'Shown on scrolling.'],
  ['<div class=tall></div><div class=waits><p>Shown by a script.</p></div>', 'Shown by a script.'],
  ['<p>4,500<span class=cited data-mark=2></span></p>', '4,500<sup>2</sup>'],
  [
    '<p>At <span class=away>£5</span><span aria-hidden=true>£5</span> or <span class=extra>7</span> a <button>rod</button></p>',
    'At £5 or 7 a rod',
  ],
  ['<ol class=bare><li>7 rods</ol>', '- 7 rods'],
  ['<ul class=steps><li>Cut<ol><li>Deep</ol><li>Dry</ul>', '4. Cut\n   - 4.1 Deep\n5. Dry'],
  ['<ul><li><input type=checkbox checked> Dig</li></ul>', '- [x] Dig'],
];
const article = `<!doctype html><title>Peat</title><link rel=stylesheet href=/styles.css>
  <article><p>${prose}</p><section id=seen>${seen.map(([html]) => html).join('')}</section>
  <p>${prose}<sup class=reference><a href=#cite_note-1>[1]</a></sup></p>
  <section id=quoted><p>She wrote:</p><blockquote>Bogs remember.</blockquote></section>
  <p id=marked>Moss holds water.</p>
  <ol><li>Mark<li class=gone>Skip<li>Cut<li id=third>Turn<li id=fourth>Stack<li id=fifth>Burn</ol>
  <table><tr><th>Site<th>Layer<th>Age<tr><td rowspan=2>North<td>Top<td>10
  <tr><td id=from>Base<td>900<tr><td>South<td>Top<td id=to>20</table></article>
  <div class=footnotes><ol><li id=cite_note-1>About a millimetre.</ol></div>`;

const strictly = (type, body) => (_request, response) =>
  response
    .writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "script-src 'none'; style-src 'self'",
    })
    .end(body);

const selectBetween = (page, first, last, lastOffset) =>
  page.evaluate(
    ([first, last, offset]) => {
      const [from, to] = [first, last].map((id) => document.getElementById(id));
      getSelection().setBaseAndExtent(from, 0, to, offset);
    },
    [first, last, lastOffset],
  );

test('a clip has what the reader saw, also in part of a list, a table or a frame', async ({
  profile,
  serve,
}) => {
  const other = await serve({ '/': '<p>Far words</p>' });
  const site = await serve({
    '/': strictly(
      'text/html',
      `${article}<iframe id=near src=/near></iframe><iframe id=far src=${other.url().replace('127.0.0.1', 'localhost')}></iframe>`,
    ),
    '/styles.css': strictly('text/css', styles),
    '/near': '<p>Near <b>words</b></p>',
  });
  const page = await profile.open(site.url());
  await (
    await pressToolbarButton(profile, page)
  )();
  const notes = () => expect.poll(async () => (await storedNotes(profile)).join('\n'));
  const expectClip = async (markdown) => {
    await pressShortcut(profile, 'clip');
    await notes().toContain(`\n---\n\n${markdown}\n`);
  };
  const asSeen = seen.map(([, markdown]) => markdown).join('\n\n');

  await test.step('what style sheets did, in the article and in a selection', async () => {
    await pressShortcut(profile, 'clip');
    await notes().toContain(`\n\n${asSeen}\n\n`);
    await notes().toMatch(/year\. \[\^1\]\n[^]*\n\[\^1\]: About a millimetre\.\n/);
    await select(page, '#seen');
    await expectClip(asSeen);
  });

  await test.step('items keep their numbers, and cells their columns', async () => {
    await selectBetween(page, 'third', 'fifth', 0);
    await expectClip('3. Turn\n4. Stack');
    await select(page, '#fifth');
    await expectClip('5. Burn');
    await selectBetween(page, 'from', 'to', 1);
    await expectClip('|  |  |  |\n| --- | --- | --- |\n|  | Base | 900 |\n| South | Top | 20 |');
  });

  await test.step('a clipped quote is not painted, and a highlight after it is', async () => {
    await select(page, '#quoted');
    await expectClip('She wrote:\n\n> <!-- clipped -->\n> Bogs remember.');
    await select(page, '#marked');
    await chooseFromMenu(profile, 'highlight');
    await expectPainted(page, ['marked: Moss holds water.']);
  });

  await test.step('the shortcut follows the selection into a frame, or says why not', async () => {
    await page.frameLocator('#near').locator('p').click({ clickCount: 3 });
    await expectClip('Near **words**');
    const before = await storedNotes(profile);
    await page.frameLocator('#far').locator('p').click({ clickCount: 3 });
    await pressShortcut(profile, 'clip');
    await inNotice(page, 'cannot see into that frame');
    expect(await storedNotes(profile)).toEqual(before);
    await page.locator('#far').evaluate((frame) => frame.setAttribute('allow', 'autoplay'));
    await pressShortcut(profile, 'clip');
    await inNotice(page, 'Clipped the article');
  });
});
