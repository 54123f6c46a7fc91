import fc from 'fast-check';
import { findWikiLinks, keysOfTarget, keysOfTitle, linkResolver, linkWords } from './links';
import { titleOf } from './title';

test('finds targets and aliases with their positions', () => {
  expect(findWikiLinks('See\n[[ Plans ]] and ![[Q3#Costs|the quarter]]')).toEqual([
    { at: 4, length: 11, target: 'Plans', label: 'Plans', embed: false },
    { at: 20, length: 25, target: 'Q3#Costs', label: 'the quarter', embed: true },
  ]);
});

test.each([
  ['`[[no]]` [[a]]', ['a']],
  ['```\n[[no]]\n```\n[[a]]', ['a']],
  ['| [[a\\|alias]] |', ['a']],
  ['[[[a]]]', ['a']],
  ['[[A --> B]] [[C:\\]]', ['A --> B', 'C:\\']],
  ['[[Plan [draft]]] [[[WIP] Plan]]', ['Plan [draft]', '[WIP] Plan']],
  ['[[]] [[ ]] [[no\nno]] \\[[no]] [[1]](https://example.com) [[1,2],[3,4]]', []],
  ['<!-- [[no]] --> $[[no]]$ ![[no.png]]', []],
])('links of %j', (text, targets) => {
  expect(findWikiLinks(text).map((link) => link.target)).toEqual(targets);
});

test('any title can be linked', () => {
  const title = fc
    .string({ unit: fc.constantFrom(...'[]|a #*'), minLength: 1 })
    .map((words) => words.trim())
    .filter(Boolean);
  fc.assert(
    fc.property(title, (words) => {
      expect(findWikiLinks(`[[${linkWords(words)}]]`)).toMatchObject([{ target: words }]);
    }),
    { seed: 4, numRuns: 500 },
  );
});

describe('where a link leads', () => {
  const titles = ['Plan', 'plan', 'C', 'C# notes', 'Bug', 'Bug#12', '#inbox', '1. Steps', 'A & B'];
  const resolve = linkResolver(titles.map((title) => ({ title })));

  test.each([
    ['plan', 'plan', undefined],
    ['Plan#Costs', 'Plan', 'Costs'],
    ['Plan#Costs#Travel', 'Plan', 'Costs#Travel'],
    ['C# notes', 'C# notes', undefined],
    ['C# notes#Setup', 'C# notes', 'Setup'],
    ['Bug#12', 'Bug#12', undefined],
    ['#inbox', '#inbox', undefined],
    ['Steps', '1. Steps', undefined],
    ['**A** &amp; B', 'A & B', undefined],
  ])('%j opens %j, and is its backlink', (target, title, heading) => {
    const found = resolve(target);
    expect([found.note.title, found.heading]).toEqual([title, heading]);
    expect(keysOfTitle(title).some((key) => keysOfTarget(target).includes(key))).toBe(true);
  });

  test.each([
    ['**注意：**带外套', '注意：带外套'],
    ['[x] Pack', 'Pack'],
  ])('%j still answers to %j, its title in release 1', (text, target) => {
    const note = { title: titleOf(text) };
    expect(linkResolver([note])(target).note).toBe(note);
    expect(linkResolver([note, { title: target }])(target).note).not.toBe(note);
  });

  test.each([
    ['Trip#Costs', 'Trip'],
    ['C#/.NET', 'C#/.NET'],
    ['Plan #work', 'Plan #work'],
    ['F##Setup', 'F#'],
    ['#Costs', ''],
  ])('%j has no note, and would create %j', (target, title) => {
    const found = resolve(target);
    expect([found.note, found.title]).toEqual([undefined, title]);
  });
});

test('a title comes before an alias, and notes that are named alike are all given', () => {
  const notes = [
    { title: 'New York', aliases: ['NYC', 'Plan'] },
    { title: 'Plan' },
    { title: 'Plan' },
    { title: 'plan' },
  ];
  const found = (target) => linkResolver(notes)(target).notes.map((it) => notes.indexOf(it));
  expect(['nyc#Food', 'Plan', 'plan', 'PLAN', 'None'].map(found)).toEqual([
    [0],
    [1, 2],
    [3],
    [1, 2, 3],
    [],
  ]);
});
