import { Chance } from '../../../tests/simulator/chance';
import { applyInOrder } from '../splice';
import { tagsOf } from '../syntax/tags';
import { addTag, isWithin, removeTag, renameTag } from './tag-edits';
import { countFamilies, nestTags } from './tag-tree';

const renamed = (text, from, to) => applyInOrder(text, renameTag(text, from, to));
const removed = (text, family) =>
  applyInOrder(
    text,
    removeTag(text, (name) => isWithin(name, family)),
  );
const NOT_TAGS =
  '`#work` https://a.example/#work \\#work $a #work$\n\n```\n#work\n```\n\n    #work';

test.each([
  ['#Work #work/Q3 #workshop', 'work', 'job', '#job #job/Q3 #workshop'],
  ['**#work/q3** and #work', 'work/q3', 'done', '**#done** and #work'],
  ['Call #todo #next', 'todo', 'next', 'Call #next'],
  ['A #todo list #next', 'todo', 'next', 'A #next list #next'],
  ['#a #a/c\n#a/b x', 'a', 'a/b', '#a/b/c\n#a/b x'],
  ['#a/b/c', 'a/b', 'a', '#a/c'],
  ['#work #WORK', 'work', 'Work', '#Work #Work'],
  ['> 日記。#日記/春 x', '日記', 'diary', '> 日記。#diary/春 x'],
  [NOT_TAGS, 'work', 'job', NOT_TAGS],
])('in %j, #%s is renamed to #%s', (text, from, to, expected) => {
  expect(renamed(text, from, to)).toBe(expected);
});

test.each([
  ['At #work by nine', 'At work by nine'],
  ['- [ ] Call Ann #work/q3\nnext', '- [ ] Call Ann\nnext'],
  ['Call #a #work #b #work', 'Call #a #b'],
  ['tags: #work, #b', 'tags: #b'],
  ['Text\n\n#work #work/q3', 'Text'],
  ['Text\n\n#work\n\nMore', 'Text\n\nMore'],
  ['Text\n\n#work\nMore', 'Text\n\nMore'],
  ['#work\n#work\nText', 'Text'],
  ['Text\n- #work', 'Text\n- work'],
  ['Text\n1. [x] #work', 'Text\n1. [x] work'],
  ['2024-05-01 #work', '2024-05-01'],
  ['#work', 'work'],
  [NOT_TAGS, NOT_TAGS],
])('#work is removed from %j', (text, expected) => {
  expect(removed(text, 'work')).toBe(expected);
});

test.each([
  ['Text', 'Text\n\n#new'],
  ['Text\n\n#old\n', 'Text\n\n#old #new\n'],
  ['Text #old', 'Text #old\n\n#new'],
  ['Has #New', 'Has #New'],
  ['```\n#new', '```\n#new\n```\n\n#new'],
])('#new is added to %j', (text, expected) => {
  expect(applyInOrder(text, addTag(text, 'new'))).toBe(expected);
});

test('whatever the note, other words and other tags stay', () => {
  const chance = new Chance(1);
  const parts = ['#a', '#a/b', '#A', '#keep', 'word', '`#a`', '\n', '\n\n', '\n- ', '\n> ', ','];
  const others = (text) => text.match(/word|#keep|`#a`/g);
  for (let round = 0; round < 500; round++) {
    const text = Array.from({ length: 8 }, () => chance.pick(parts))
      .join(' ')
      .replace(/\n /g, '\n');
    for (const after of [removed(text, 'a'), renamed(text, 'a', 'z')]) {
      const left = tagsOf(after).filter((tag) => isWithin(tag, 'a'));
      expect([text, others(after), left]).toEqual([text, others(text), []]);
    }
  }
});

test('a tag counts the notes under it once, and holds its children', () => {
  const notes = [['work/q3', 'work/q4/plan'], ['work/q3'], ['home']].map((tags) => ({ tags }));
  expect(nestTags(countFamilies(notes))).toMatchObject([
    {
      tag: 'work',
      count: 2,
      children: [
        { tag: 'work/q3', count: 2 },
        { tag: 'work/q4', count: 1, children: [{ tag: 'work/q4/plan' }] },
      ],
    },
    { tag: 'home', count: 1, children: [] },
  ]);
});
