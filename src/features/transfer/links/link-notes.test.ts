import { read, zipOf } from '../../../../tests/transfer/importing';
import { aliasesOf } from '../../../notes/syntax/aliases';
import { findWikiLinks, linkResolver } from '../../../notes/syntax/links';
import { titleOf } from '../../../notes/syntax/title';

/** What a click on each link of the first note opens in the notebook: a path, and the heading. */
function followed({ notes }) {
  const named = notes.map(({ path, text }) => ({
    path,
    title: titleOf(text),
    aliases: aliasesOf(text),
  }));
  return findWikiLinks(notes[0].text).map(({ target }) => {
    const { notes: found, heading } = linkResolver(named)(target);
    return found.map(({ path }) => path).join(' or ') + (heading ? `#${heading}` : '');
  });
}

describe('a link between files', () => {
  const others = {
    'vault/my two.md': '# Second',
    'vault/sub/three.md': 'No heading',
    'vault/draft.md': '# Plan [draft]',
    'vault/C# notes.md': '# Sharp',
    'vault/C.md': '# Plain C',
  };
  const linked = async (link) =>
    (await read({ 'vault/sub/one.md': `# One\n\n${link}`, ...others })).texts[0].slice(7);

  test.each([
    ['[up](../my%20two.md#the-part)', '[[Second#the-part|up]]'],
    ['[Second](<../my two.md>) [](three.md)', '[[Second]] [[three]]'],
    ['[a](three) [b](/sub/three.md) [c](my%20two.md)', '[[three|a]] [[three|b]] [[Second|c]]'],
    ['[a](..\\\\draft.md) [b](../C#%20notes.md)', '[[Plan [draft]|a]] [[Sharp|b]]'],
    ['[**bold** `x|y`\nwords](three.md)', '[[three|bold x&#124;y words]]'],
    ['> [two\n> lines](three.md)', '> [[three|two lines]]'],
    ['[a][t]\n\n[t]: three.md#Top', '[[three#Top|a]]\n\n[t]: three.md#Top'],
    ['[a](three.md)(b)', '[[three|a]]\\(b)'],
    ['![a](three.md) ![[draft]]', '![[three|a]] ![[Plan [draft]|draft]]'],
    ['[[my two]] [[My Two#Part|there]]', '[[Second|my two]] [[Second#Part|there]]'],
    ['[[sub/three#A#B]] [[../draft.md|it]]', '[[three#A#B|sub/three#A#B]] [[Plan [draft]|it]]'],
    ['[[three # Top|a]] [[three#.NET|b]]', '[[three#Top|a]] [[three#NET|b]]'],
    ['[[C# notes]] [[C#Types]]', '[[Sharp|C# notes]] [[Plain C#Types|C#Types]]'],
    ['x | y\n-|-\n[a](three.md) | [[my two]]', 'x | y\n-|-\n[[three\\|a]] | [[Second\\|my two]]'],
  ])('%j is rewritten', async (link, result) => expect(await linked(link)).toBe(result));

  test.each([
    '[[three]] [[Three#Top|a]] [[Second]] [[#Top]] [a](#top) [[three#^b1]]',
    '[[gone]] [a](gone.md) [b](../../three.md) [c](https://example.com/three.md) [[three/gone]]',
    '`[a](three.md)` <!-- [[my two]] --> $[a](three.md)$ \\[[my two]]',
    '```\n[[my two]]\n```\n\n    [a](three.md)',
    '[![a](a.png)](three.md)',
  ])('%j stays', async (link) => expect(await linked(link)).toBe(link));
});

describe('notes of one title', () => {
  test('are told apart as Obsidian does, and keep their titles', async () => {
    const found = await read({
      'v.zip': zipOf({
        'Work/From.md': '[[Plan]] [[Home/Plan#Roof]] [a](Plan.md) [[Log]] [[log]] [[Monday]]',
        'Plan.md': 'Top',
        'Home/Plan.md': 'Home',
        'Work/Plan.md': 'Work',
        'A/Log.md': 'Far',
        'Work/Old/Log.md': 'Near',
        'Monday.md': '# Morning',
        'Tuesday.md': '# Morning',
      }),
    });
    expect(followed(found)).toEqual([
      'Plan.md',
      'Home/Plan.md#Roof',
      'Work/Plan.md',
      'Work/Old/Log.md',
      'Work/Old/Log.md',
      'Monday.md',
    ]);
    expect(found.texts[0]).toContain('[[/Plan|Plan]] [[Home/Plan#Roof]] [[Work/Plan|a]]');
    expect(found.texts.slice(-2)).toEqual([
      '---\naliases: ["Monday"]\n---\n# Morning',
      '# Morning',
    ]);
  });

  test.each([
    ['by: Sam', 'aliases: ["a"]\nby: Sam'],
    ['aliases:', 'aliases: ["a"]'],
    ['aliases: []', 'aliases: ["a"]'],
    ['aliases: [x, "y"]', 'aliases: ["a", x, "y"]'],
    ['aliases: x', 'aliases: ["a", x]'],
    ['aliases:\n  - x\nby: Sam', 'aliases:\n  - "a"\n  - x\nby: Sam'],
    ['aliases:\n- \nby: Sam', 'aliases:\n- "a"\n- \nby: Sam'],
    ['aliases: [a]', 'aliases: [a]'],
  ])('the alias joins %j', async (before, after) => {
    const files = { 'a.md': `---\n${before}\n---\n# T`, 'b.md': '# T\n[[a]]' };
    expect((await read(files)).texts).toEqual([`---\n${after}\n---\n# T`, '# T\n[[a]]']);
  });

  test('are numbered where they have no file names, whatever their order', async () => {
    const link = (id) => `[${id}](simplenote://note/${id})`;
    const from = { id: 'z', content: `From ${link('b')} ${link('a')} ${link('c')}` };
    const twins = ['a', 'b'].map((id) => ({ id, content: `List\n${id}` }));
    const trashedNotes = [{ id: 'd', content: 'Kept' }];
    for (const order of [twins, twins.toReversed()]) {
      const activeNotes = [from, ...order, { id: 'c', content: 'Kept' }];
      const found = await read({ 'notes.json': { activeNotes, trashedNotes } });
      expect(found.texts[0]).toBe('From [[List (2)|b]] [[List (1)|a]] [[Kept|c]]');
      expect(followed(found).slice(0, 2)).toEqual(['simplenote/b', 'simplenote/a']);
    }
  });
});

test.each([
  ['[[Trip/Day one]] [[Trip/Day one|then]]', '[[Trip#Day one]] [[Trip#Day one|then]]'],
  ['[[In/out]] [[In\\/out]] [[In\\/out/Doors]]', '[[In/out]] [[In/out]] [[In/out#Doors]]'],
  ['[[/Top]] [[Gone/Part]] [[Trip]]', '[[#Top]] [[Gone#Part]] [[Trip]]'],
  ['[a](bear://x-callback-url/open-note?id=1&header=Day%20one)', '[[Trip#Day one|a]]'],
  ['[a](bear://x-callback-url/open-note?title=Trip)', '[[Trip|a]]'],
])('Bear’s %j', async (link, result) => {
  const bundles = [`# From\n${link}`, '# Trip\n## Day one', '# In/out'].flatMap((text, id) => [
    [`${id}.textbundle/text.md`, text],
    [`${id}.textbundle/info.json`, { 'net.shinyfrog.bear': { uniqueIdentifier: id } }],
  ]);
  expect((await read(Object.fromEntries(bundles))).texts[0]).toBe(`# From\n${result}`);
});

test('Bear’s link in a plain file is known by its heading', async () => {
  const { texts } = await read({ 'a.md': '# A\n[[Trip/Day one]]', 'b.md': '# Trip\n## Day one' });
  expect(texts[0]).toBe('# A\n[[Trip#Day one]]');
});

test('Notion’s links to the web lead to the pages that came in', async () => {
  const [home, row, absent] = ['a', 'b', 'c'].map((digit) => digit.repeat(32));
  const links = [
    `[a](https://app.notion.com/p/${row})`,
    `[b](https://app.notion.com/p/team/Cafe-${row}?pvs=21#${absent})`,
    `[c](https://www.notion.so/${absent}?v=1&p=${row})`,
    `https://team.notion.site/Row-${row}`,
    `[[Row ${row}|f]]`,
  ];
  const outside = `[d](https://app.notion.com/p/${absent}) [e](https://notion.com.example.org/${row})`;
  const { texts } = await read({
    [`Home ${home}.md`]: `# Home\n${links.join(' ')} ${outside}`,
    [`Row ${row}.md`]: '# Row',
  });
  expect(texts[0]).toBe(`# Home\n[[Row|a]] [[Row|b]] [[Row|c]] [[Row]] [[Row|f]] ${outside}`);
});
