import { findWikiLinks } from './wiki-links';

test('finds titles and aliases with their positions', () => {
  expect(findWikiLinks('See\n[[ Plans ]] and [[Q3|the quarter]]')).toEqual([
    { at: 4, length: 11, title: 'Plans', label: 'Plans' },
    { at: 20, length: 18, title: 'Q3', label: 'the quarter' },
  ]);
});

test.each([
  ['`[[no]]` [[a]]', ['a']],
  ['```\n[[no]]\n```\n[[a]]', ['a']],
  ['| [[a\\|alias]] |', ['a']],
  ['[[[a]]]', ['a']],
  ['[[]] [[ ]] [[no\nno]] \\[[no]] [[1]](https://example.com)', []],
])('links of %j', (text, titles) => {
  expect(findWikiLinks(text).map((link) => link.title)).toEqual(titles);
});
