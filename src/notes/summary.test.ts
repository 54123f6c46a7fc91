import { typedVersion } from './crdt/edit';
import { byOrder } from './search/sort-keys';
import { summarize } from './summary';
import { tagsOf } from './syntax/tags';
import { excerptOf, titleOf } from './syntax/title';
import { countWords } from './syntax/word-count';

test.each([
  ['# **Plan** for `c++` ##', 'Plan for c++'],
  ['\n\n  - [x] call [the bank](https://bank.example/a_(b))', 'call the bank'],
  ['> [[Other note|see this]]', 'see this'],
  ['snake_case_name and 2 * 3 * 4', 'snake_case_name and 2 * 3 * 4'],
  ['# C\\# \\<b> \\*not bold\\*', 'C# <b> *not bold*'],
  ['#inbox', '#inbox'],
  ['---\nauthor: someone\n---\nReal title', 'Real title'],
  ['---\nAfter a rule', 'After a rule'],
  ['<!--\n- [ ] hidden\n\n#hidden\n-->\nShown <!-- not this -->', 'Shown'],
  ['---\n作者: someone\n...\n# 1. Steps', '1. Steps'],
  ['==Salt== &amp; <b>pepper</b> in List<String>', 'Salt & pepper in List<String>'],
  ['$f*g = g*f$ for *$5 or $6*', '$f*g = g*f$ for $5 or $6'],
  ['**Two\nlines**', 'Two'],
  ['[a]: https://example.com\n[Plan][a] [draft]', 'Plan [draft]'],
  ['| Who | When |\n|---|---|', 'Who · When'],
  ['```sh\nrm *a*\n```', 'rm *a*'],
  ['', ''],
])('the title of %j is %j', (text, title) => expect(titleOf(text)).toBe(title));

test('the excerpt is the next line with words', () => {
  expect(excerptOf('Title\n=====\n\n1. first\n2. second')).toBe('first');
});

test('tags come from prose only', () => {
  const text = [
    '# Heading #not',
    '#Work/q3, (#日本語) and #work/q3 #café- #12',
    'https://example.com/#no [link](#no) `#no` a#no \\#no',
    '```\n#no\n```',
  ].join('\n');
  expect(tagsOf(text)).toEqual(['work/q3', '日本語', 'café']);
});

test.each([
  ['**#urgent** call, _#soon_ ==#now==', ['urgent', 'soon', 'now']],
  ['予定、#旅行。**#仕事**に', ['旅行', '仕事']],
  ['#1cb27e #FFFFFF #facade #b2b #a11y', ['facade', 'b2b', 'a11y']],
  ['a <!-- #no\n#no --> #yes\n\n<!--\n\n#no\n-->', ['yes']],
  ['Plan #no\nmore\n===\n#yes\n-', ['yes']],
  ['[[Standup #no]] [a #no](https://example.com) ![#no](a.png)', []],
  ['$a #no b$ 2*#no colour=#no <span style="color: #no">\n\n$$\n#no\n$$', []],
  ['|#a|b|\n|-|-|\n|#c|d| #no', ['a', 'c']],
  ['`a\n#no` and a[^1]\n\n[^1]: b\n\n    #yes', ['yes']],
])('the tags of %j are %j', (text, tags) => expect(tagsOf(text)).toEqual(tags));

test('a link to a heading counts for its note', () => {
  const { links } = summarize(
    'a',
    1,
    typedVersion('[[Plan#Costs]] ![[a.png]]', { writer: 'w', rank: 1 }),
  );
  expect(links).toEqual(['plan#costs', 'plan']);
});

test('words are counted without marks, and Chinese by character', () => {
  expect(countWords('# Two words\n\n1. [x] don’t — stop\n- 今天开会')).toBe(8);
});

test('every order puts pins first', () => {
  const note = (id, text, fields) =>
    summarize(id, 1, typedVersion(text, { writer: 'w', rank: 1 }, fields));
  const notes = [
    note('a', 'week 10', { created: 3, modified: 3 }),
    note('b', 'Week 2', { created: 2, modified: 9e12 }),
    note('c', '', { created: 4, modified: -5 }),
    note('d', 'zebra', { created: 1, modified: 1, pinned: true }),
  ];
  const sorted = (order) =>
    notes
      .toSorted(byOrder(order))
      .map(({ id }) => id)
      .join('');
  expect(['changed', 'created', 'title'].map(sorted)).toEqual(['dbac', 'dcab', 'dbac']);
});
