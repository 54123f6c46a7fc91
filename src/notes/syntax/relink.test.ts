import { applyInOrder } from '../splice';
import { relinker } from './relink';

function renamed(text, { from = ['Trip'], to = 'Voyage', aliases = [], others = [] } = {}) {
  const relink = relinker(
    { title: to, aliases },
    from.map((title) => ({ title })),
    others.map((title) => ({ title })),
  );
  return applyInOrder(text, relink(text));
}

test.each([
  ['[[Trip]] and [[ trip ]], ![[Trip]]', '[[Voyage]] and [[Voyage ]], ![[Voyage]]'],
  [
    '[[Trip#Costs|the Trip]] [[Trip#Trip#Day 1]]',
    '[[Voyage#Costs|the Trip]] [[Voyage#Trip#Day 1]]',
  ],
  ['| a |\n|---|\n| [[Trip\\|go]] |', '| a |\n|---|\n| [[Voyage\\|go]] |'],
  ['> one\n> [[**Trip**]]', '> one\n> [[Voyage]]'],
  ['---\nup: "[[Trip]]"\n---\n# [[Trip]]', '---\nup: "[[Voyage]]"\n---\n# [[Voyage]]'],
])('only the title changes in %j', (text, expected) => expect(renamed(text)).toBe(expected));

test.each([
  '`[[Trip]]`',
  '```\n[[Trip]]\n```',
  '    [[Trip]]',
  '<!-- [[Trip]] -->',
  'Trip [[Trips]] [[Other|Trip]] [[Other#Trip]] [[#Trip]]',
])('%j is left alone', (text) => expect(renamed(text)).toBe(text));

test('a link that still holds, or may mean another note, is left alone', () => {
  expect(renamed('[[Trip]]', { to: 'TRIP' })).toBe('[[Trip]]');
  expect(renamed('[[Trip]]', { aliases: ['Trip'] })).toBe('[[Trip]]');
  expect(renamed('[[Trip]]', { others: ['Trip'] })).toBe('[[Trip]]');
  expect(renamed('[[Trip#2]] [[Trip#3]]', { others: ['Trip#2'] })).toBe('[[Trip#2]] [[Voyage#3]]');
});

test('titles with bars, brackets and # are read and written whole', () => {
  const names = { from: ['C# | a'], to: 'x] | y' };
  expect(renamed('[[C# &#124; a#Top|it]]', names)).toBe('[[x\\] &#124; y#Top|it]]');
});

test('links to each former title are updated', () => {
  expect(renamed('[[Trip]] [[Tour]]', { from: ['Trip', 'Tour'] })).toBe('[[Voyage]] [[Voyage]]');
});

test('links to a merged note lead to its heading, by any of its names', () => {
  const parts = [
    { title: 'Trip', aliases: ['Tour'], isHeading: true },
    { title: 'Plain' },
    { title: '.NET', isHeading: true },
  ];
  const text = '[[Trip]] [[Tour|it]] [[Trip#Costs]] [[Plain]] [[.NET]] [[All]]';
  expect(applyInOrder(text, relinker({ title: 'All' }, parts, [])(text))).toBe(
    '[[All#Trip]] [[All#Trip|it]] [[All#Trip#Costs]] [[All]] [[All]] [[All]]',
  );
});

test.each([
  ['a [[trip]], [[Trip#Costs]]', 'a [[All|trip]], [[All#Costs|Trip#Costs]]'],
  ['[[Trip|it]] ![[Trip]]', '[[All|it]] ![[All]]'],
  ['[[Trip]]\n\na | b\n-|-\n[[Trip]] | c', '[[All|Trip]]\n\na | b\n-|-\n[[All\\|Trip]] | c'],
])('%j reads the same after a merge', (text, expected) => {
  const relink = relinker({ title: 'All' }, [{ title: 'Trip', isMerged: true }], []);
  expect(applyInOrder(text, relink(text))).toBe(expected);
});
