import { createNameFinder } from './name-finder';

const titles = [
  'Old budget',
  'Budgie',
  'Budget 2024',
  'Budget',
  'Café menu',
  'C++ (notes)',
  '東京の旅行計画',
  'Coast',
];
const find = (typed, most = undefined) =>
  createNameFinder(titles, (title) => [title])(typed, most).map(({ item }) => item);

test('an equal name comes first, then a start, then any place, and a slip last', () => {
  expect(find('budget')).toEqual(['Budget', 'Budget 2024', 'Old budget']);
  expect(find('budge')).toEqual(['Budget 2024', 'Budget', 'Old budget', 'Budgie']);
  expect(find('budge', 2)).toEqual(['Budget 2024', 'Budget']);
});

test.each([
  ['a skipped letter', 'buget 2024', 'Budget 2024'],
  ['two skipped letters', 'bdgt old', 'Old budget'],
  ['a skipped space', 'cafemenu', 'Café menu'],
  ['a skipped letter in a short word', 'mnu', 'Café menu'],
  ['swapped letters', 'cafe mneu', 'Café menu'],
  ['a wrong letter', 'old budfet', 'Old budget'],
  ['a wrong first letter', 'old vudget', 'Old budget'],
  ['an extra letter', 'coasst', 'Coast'],
  ['a slip among signs', 'c++ (ntoes)', 'C++ (notes)'],
  ['a slip in a script without spaces', '旅行画', '東京の旅行計画'],
])('%s is forgiven', (_slip, typed, title) => expect(find(typed)).toEqual([title]));

test.each(['budget 2025', 'bidfet', 'cat', 'xo', '[(\\'])('%j is too far from any name', (typed) =>
  expect(find(typed)).toEqual([]),
);

test('an item is found once, by the best of its names', () => {
  const found = createNameFinder([['Old plans', 'Plan']], (names) => names)('plan');
  expect(found.map(({ name }) => name)).toEqual(['Plan']);
});

test('a held key does not send it down every way to match a run of one letter', () => {
  const names = Array.from({ length: 50 }, () => 'a'.repeat(160));
  expect(createNameFinder(names, (name) => [name])(`${'a'.repeat(28)}bc`)).toEqual([]);
});
