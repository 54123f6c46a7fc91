import fc from 'fast-check';
import { firstMatch, matchRanges, parseQuery, createFinder, snippetOf } from './search';
import { searchableText } from './searchable';
import { suggest } from './suggestions';
import { tagsOf } from '../syntax/tags';
import { titleOf } from '../syntax/title';

const searchable = (text) => ({
  ...searchableText(titleOf(text), text),
  tags: tagsOf(text),
  text,
});
const find = (typed, texts) =>
  createFinder(texts.map(searchable))(parseQuery(typed)).map(({ text }) => text);
const marked = (typed, text) =>
  matchRanges(parseQuery(typed), text).map(([from, to]) => text.slice(from, to));

test.each([
  ['cafe', 'Café'],
  ['CAFÉ', 'cafe'],
  ['café', 'cafe\u0301'],
  ['开会', '今天开会'],
  ['ｶﾞｲﾄﾞ', '旅行ガイド'],
  ['c++', 'Learning C++ again'],
  ['strasse lodz', 'Łódź, Hauptstraße'],
  ['ΟΔΟΣ', 'οδός'],
  ["don't", 'don’t'],
  ['"black cat"', 'a black\ncat'],
  ['“black cat', 'a black cat'],
  ['#work', 'x #Work/q3'],
  ['#12', 'issue #12'],
  ['"next week"', 'next **week**'],
  ['"see the plan today"', 'see [the plan](https://example.com) today'],
  ['plan,', 'see [the plan](https://example.com), today'],
  ['"plan today"', '[plan](https://example.com/a_(b)) [today](https://example.com)'],
  ['"ask ann today"', 'ask [[Ann Lee|Ann]] today'],
  ['今天开会', '今天==开会=='],
  ['unbelievable', 'un**believ**able'],
  ['note:', 'a **Note**: b'],
  ['"salt & pepper"', 'salt &amp; pepper'],
  ['example.com', '[the plan](https://example.com)'],
  ['**week**', 'next **week**'],
  ['#urgent', '**#urgent** call'],
  ['#1cb27e', 'Walls #1cb27e'],
])('%j finds %j and marks it', (typed, text) => {
  // Below the title, which is searched without its marks anyway.
  expect(find(typed, [`Title\n\n${text}`])).toHaveLength(1);
  expect(marked(typed, text)).not.toEqual([]);
});

test.each([
  ['cat dog', 'only a cat'],
  ['"black cat"', 'cat black'],
  ['#work', 'x #workshop work'],
  ['#work', 'x `#work`'],
  ['かき', 'がき'],
  ['하', '한'],
  ['a.c', 'abc'],
  ['"next week"', 'next `**week**`'],
  ['"b a"', 'a **x** b'],
])('%j does not find %j', (typed, text) => expect(find(typed, [text])).toEqual([]));

test.each(['"e x', 'e,'])('%j does not make a note with links be read for its marks', (typed) => {
  const note = searchable(
    'Title\n\n- [the site](https://example.com) is, **done** here\n- [x] Pay',
  );
  const unmarked = jest.fn(note.unmarked);
  expect(createFinder([{ ...note, unmarked }])(parseQuery(typed))).toEqual([]);
  expect(unmarked).not.toHaveBeenCalled();
});

test('title matches come first, and the order given holds otherwise', () => {
  const texts = ['One\nred wine', 'Wine\nred', 'Two\nwine, red', 'Red wine'];
  expect(find('wine red', texts)).toEqual([texts[3], texts[1], texts[0], texts[2]]);
});

test('marks land on the original letters where folding changes lengths', () => {
  expect(marked('strasse cafe', 'ﬁn 😀 Straße cafe\u0301!')).toEqual(['Straße', 'cafe\u0301']);
});

test('a match deep in a long note is found and quoted', () => {
  const text = `Title\n${'é filler '.repeat(2000)}the **needle** is here\nnext`;
  const query = parseQuery('needle');
  expect(firstMatch(query, text)).toBe(text.indexOf('needle'));
  expect(snippetOf(query, text)).toMatch(/^….* the needle is here$/);
});

test('a phrase with marks in it is marked where it is written, and quoted', () => {
  const text = 'Title\nDue next **week** or _next week_';
  expect(marked('"next week"', text)).toEqual(['next **week', 'next week']);
  expect(snippetOf(parseQuery('"due next week"'), text)).toBe('Due next week or next week');
});

test('a snippet shows no comment and no half of a link', () => {
  const link = `[a long label for it](https://example.com/${'x'.repeat(300)})`;
  const text = `Title\n> ${link} needle ${link} <!-- ${'around '.repeat(40)} -->`;
  expect(snippetOf(parseQuery('needle'), text)).toBe(
    'a long label for it needle a long label for it',
  );
});

test('suggestions put an equal name first, then those that start alike', () => {
  expect(suggest(['my plan', 'plans', 'Plan', 'other'], (name) => name, 'plan')).toEqual([
    'Plan',
    'plans',
    'my plan',
  ]);
});

test('a finder that has seen other queries answers as a fresh one does', () => {
  const words = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '#', '"', '\n'), maxLength: 8 });
  const property = fc.property(
    fc.array(words, { minLength: 8 }),
    words,
    words,
    (texts, first, second) => {
      const finder = createFinder(texts.map(searchable));
      for (const typed of [first, second].flatMap((all) =>
        [...all].map((_, at) => all.slice(0, at + 1)),
      )) {
        expect(finder(parseQuery(typed)).map(({ text }) => text)).toEqual(find(typed, texts));
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 200 });
});

describe('a minus', () => {
  const texts = ['Plan\nold draft #work/q3', 'Plan\nolder #home', 'Run\ngit --force, a -> b, -5'];

  test.each([
    ['plan -draft', [1]],
    ['-#work', [1, 2]],
    ['-"old draft" -#home', [2]],
    ['plan -', [0, 1]],
    ['plan -#', [0, 1]],
    ['--force ->', [2]],
    ['"-5"', [2]],
  ])('in %j leaves %j', (typed, left) => {
    expect(find(typed, texts)).toEqual(left.map((index) => texts[index]));
  });

  test('brings notes back as its word is typed on', () => {
    const finder = createFinder(texts.map(searchable));
    const counts = ['plan -old', 'plan -olde'].map((typed) => finder(parseQuery(typed)).length);
    expect(counts).toEqual([0, 1]);
  });

  test('marks nothing', () => {
    expect(matchRanges(parseQuery('-draft'), 'a draft')).toEqual([]);
    expect(snippetOf(parseQuery('-draft'), 'Title\nwords')).toBeUndefined();
  });
});
