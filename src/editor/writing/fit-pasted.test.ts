import { fitBetween } from './fit-pasted';

test.each([
  ['', '## a', '', '## a'],
  ['x ', '**a** ', 'y', '**a** '],
  ['x ', '## a', '', 'a'],
  ['run ', '```sh\nls -l\n```', ' now', '`ls -l`'],
  ['x ', 'a\n\n- b', '', 'a\n\n- b'],
  ['x ', '| a |\n| --- |', 'y', '\n\n| a |\n| --- |\n\n'],
  ['', '```\na\nb\n```', 'y', '```\na\nb\n```\n\n'],
  ['- ', '- a\n- b', '', 'a\n- b'],
])('after %j, %j before %j is %j', (before, markdown, after, fitted) => {
  expect(fitBetween(before, markdown, after)).toBe(fitted);
});
