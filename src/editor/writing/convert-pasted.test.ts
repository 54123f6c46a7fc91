/** @jest-environment jsdom */
import { convertPasted } from './convert-pasted';

const FILE = `${'a'.repeat(32)}.png`;
const image = (content, more = '') => `<img src="data:image/png;base64,${btoa(content)}" ${more}>`;

async function pasted(html) {
  const stored = [];
  async function add(bytes) {
    const content = String.fromCharCode(...bytes);
    if (content === 'bad') throw new Error('It is not a picture.');
    stored.push(content);
    return FILE;
  }
  const result = await convertPasted(html, '', { add });
  return { ...result, stored };
}

test('embedded pictures are stored and linked, unless no reader saw them', async () => {
  const html = `<p>A ${image('one', 'alt="[Map]" width="300"')} b</p><p hidden>${image('two')}</p>`;
  expect(await pasted(html)).toEqual({
    markdown: `A ![\\[Map\\]|300](pictures/${FILE}) b`,
    problems: [],
    stored: ['one'],
  });
});

test('one that is refused or out of reach is named, and leaves no data behind', async () => {
  const html = `<p>A ${image('bad', 'alt="Map"')} <img src="blob:https://x.test/1" alt="b"></p>`;
  expect(await pasted(html)).toEqual({
    markdown: 'A Map b',
    problems: [expect.stringContaining('clipboard'), expect.stringContaining('not a picture')],
    stored: [],
  });
});

const markdownOf = async (html, plain) => (await convertPasted(html, plain)).markdown;

test.each([
  ['a column of cells', '<table><tr><td>a_1<tr><td>2*3*4</table>', 'a_1\n2*3*4\n'],
  ['a text file in a tab', '<pre># A\n\n**b**</pre>', '# A\n\n**b**'],
  ['markdown’s source', '<p># A</p><p>**b**</p>', '# A\n\n**b**'],
  [
    'a code editor’s colours',
    '<div style="font-family:Menlo;white-space:pre"><span style="font-weight:bold">if</span> a</div>',
    'if a',
  ],
])('%s stays plain text, with no notice', async (_name, html, plain) => {
  expect(await convertPasted(html, plain)).toEqual({ markdown: '', problems: [] });
});

test.each([
  ['10<span style="vertical-align:super">6</span>', '106', '10<sup>6</sup>'],
  ['<span style="margin-right:8px">4</span><span>12</span>', '412', '4 12'],
  [
    'Buy<span style="position:absolute;left:-9999px"> in another shop window</span>',
    'Buy in another shop window',
    'Buy',
  ],
])('%s is better than its plain text', async (html, plain, markdown) => {
  expect(await markdownOf(html, plain)).toBe(markdown);
});

test.each([
  ['joins words', '<b>In</b> room 4<span class="break"></span>12 people', 'In room 4\n12 people'],
  ['lacks words', '<b>Monday</b>', 'Monday\nTuesday\nWednesday\nThursday'],
])('HTML that %s gives way to the plain text', async (_name, html, plain) => {
  expect(await convertPasted(html, plain)).toEqual({
    markdown: '',
    problems: [expect.stringContaining('Pasted as plain text')],
  });
});

test.each([
  ['bullets and numbers', '<ol><li>Tea<li>Milk</ol>', '1.\tTea\n2.\tMilk'],
  [
    'markdown',
    '<h1>Tea</h1><a href="https://a.org/">shop</a>',
    '# Tea\n[shop](https://a.org/more/long/words)',
  ],
  ['capitals by a style', '<b>tea milk and sugar</b>', 'TEA MILK AND SUGAR'],
  ['a formula’s parts', '<math alttext="\\frac 25"></math>', '2\n5'],
  ['a drop cap', '<b>The end</b>', 'T\nhe end'],
  ['wrapped Chinese', '<b>注意带外套</b>', '注意\n带外套'],
])('plain text with %s raises no alarm', async (_name, html, plain) => {
  expect(await markdownOf(html, plain)).not.toBe('');
});

test.each([
  ['<ol><li>Turn<li>Stack</ol>', '4.\tTurn\n5.\tStack', '4. Turn\n5. Stack'],
  ['<ol><li>1984. Wet<li>1985. Dry</ol>', '1984. Wet\n1985. Dry', '1. 1984\\. Wet\n2. 1985\\. Dry'],
  ['<ol><li><b>Turn</b></ol><p>Then', 'Turn\nThen', '**Turn**\n\nThen'],
  ['<ol start=4><li>Turn</ol>', 'Turn', '4. Turn'],
  ['<ol><li>Turn</ol>so<ol start=2><li>Stack</ol>', 'Turn\nso\nStack', '1. Turn\n\nso\n\n2. Stack'],
])('the list %s, copied as %j, is %j', async (html, plain, markdown) => {
  expect(await markdownOf(html, plain)).toBe(markdown);
});

test('HTML that would hold the tab for long is refused before it is parsed', async () => {
  await expect(convertPasted('<div>'.repeat(5000), 'a')).rejects.toThrow('nested too deeply');
  await expect(convertPasted('a'.repeat(6_000_000), 'a')).rejects.toThrow('more than 5 MB');
  await expect(convertPasted('<br>'.repeat(100_001), 'a')).rejects.toThrow('100,000 elements');
});
