import { readArchiveFilter } from './archive-filter';

test.each([
  ['tea IS:archived', true, 'tea '],
  ['-is:archived tea', false, ' tea'],
  ['"a is:archived b" this:archived', undefined, '"a is:archived b" this:archived'],
])('%s', (typed, archived, rest) => {
  expect(readArchiveFilter(typed)).toEqual({ archived, rest });
});
