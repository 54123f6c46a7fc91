import { aliasesOf } from './aliases';

test.each([
  ['aliases: [NYC, "New York, NY"]', ['NYC', 'New York, NY']],
  ["aliases:\n  - NYC\n  - 'It''s big'\ntags: [a]", ['NYC', "It's big"]],
  ['Alias: NYC, Gotham', ['NYC', 'Gotham']],
  ['aliases:\ntitle: NYC', []],
  ['aliases: null', []],
  ['other:\n  aliases: [NYC]', []],
])('%j gives %j', (lines, aliases) => {
  expect(aliasesOf(`---\n${lines}\n---\n# New York`)).toEqual(aliases);
});

test('only front matter gives aliases', () => {
  expect(aliasesOf('New York\naliases: [NYC]\n\n')).toEqual([]);
});
