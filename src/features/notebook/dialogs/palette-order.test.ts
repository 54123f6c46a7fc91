import { paletteOrder } from './palette-order';

const choices = [
  { title: 'Model ideas' },
  { title: 'Delete note', destructive: true },
  { title: 'Heading', inEditor: true },
  { title: 'Move line up', inEditor: true },
];

test.each([
  ['del', ['Model ideas', 'Search', 'Delete note']],
  ['let', ['Search', 'Delete note']],
  ['note', ['Search', 'Delete note']],
  ['delete', ['Delete note', 'Search']],
  ['Delete no', ['Delete note', 'Search']],
  ['delte', ['Search', 'Delete note']],
  ['modle', ['Model ideas', 'Search']],
  ['reading', ['Search', 'Heading']],
  ['head', ['Heading', 'Search']],
  ['mvoe line', ['Move line up', 'Search']],
  ['ideas', ['Model ideas', 'Search']],
])('%j lists %j', (typed, expected) => {
  const listed = paletteOrder(choices, typed, [{ title: 'Search' }]);
  expect(listed.map(({ title }) => title)).toEqual(expected);
});
