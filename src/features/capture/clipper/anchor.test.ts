import fc from 'fast-check';
import { describe as describeSpan, locate } from './anchor';

/** A page with the highlight marked «so». */
function unmark(marked) {
  const span = marked.includes('«')
    ? { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 }
    : undefined;
  return { text: marked.replace(/[«»]/g, ''), span };
}

function expectFound(first, later) {
  const [before, after] = [unmark(first), unmark(later)];
  const found = locate(after.text, describeSpan(before.text, before.span));
  expect(found && { start: found.start, end: found.end }).toEqual(after.span);
}

const tide = 'the tide turns twice in every lunar day';
const harbour = (words) =>
  `Sailors in the harbour know that ${words}, and they plan their trips by it.\n`;
const school = (words) => `Children learn from a book how ${words} without ever seeing an ocean.\n`;
const filler = 'Nothing else of note was reported along the coast this week.\n';
const twin = (words) => filler + harbour(words) + filler;

test.each([
  ['text added above', harbour(`«${tide}»`), filler + harbour(`«${tide}»`)],
  [
    'a word changed inside',
    harbour(`«${tide}»`),
    harbour('«the tide turns twice in each lunar day»'),
  ],
  ['new surroundings for long words', harbour(`«${tide}»`), school(`«${tide}»`)],
  ['one side rewritten', harbour('«tides»'), 'Sailors in the harbour know that «tides» go out.'],
  ['the second of two', school(tide) + harbour(`«${tide}»`), school(tide) + harbour(`«${tide}»`)],
  [
    'two that changed places',
    school(tide) + harbour(`«${tide}»`),
    harbour(`«${tide}»`) + school(tide),
  ],
  ['the other copy removed', school(tide) + harbour(`«${tide}»`), harbour(`«${tide}»`)],
  ['a copy added', harbour(`«${tide}»`), school(tide) + harbour(`«${tide}»`)],
  [
    'ours edited and the copy not',
    school(tide) + harbour(`«${tide}»`),
    school(tide) + harbour('«the tide turns twice in each lunar day»'),
  ],
  [
    'identical paragraphs',
    twin(tide) + twin(`«${tide}»`),
    `News.\n${twin(tide)}${twin(`«${tide}»`)}`,
  ],
  ['a repeated word', 'It was very «very» very cold.', 'It was very «very» very cold.'],
  ['overlapping repeats', 'a«aa»a', 'a«aa»a'],
  [
    'Chinese',
    '今天开会讨论预算。明天«开会»讨论招聘的安排。',
    '通知：今天开会讨论预算。明天«开会»讨论招聘的安排。',
  ],
])('finds a quote after: %s', (_name, first, later) => expectFound(first, later));

test.each([
  ['it was removed', harbour(`«${tide}»`) + filler, filler],
  ['it was rewritten', harbour(`«${tide}»`), harbour('storms come from the west')],
  ['only the other copy is left', school(tide) + harbour(`«${tide}»`), school(tide)],
  [
    'only a near copy is left',
    school('the tide turns twice in every solar day') + harbour(`«${tide}»`),
    school('the tide turns twice in every solar day'),
  ],
  ['one of two identical paragraphs is left', twin(tide) + twin(`«${tide}»`), twin(tide)],
  ['short words stand elsewhere', harbour('«tides»'), school('tides')],
  ['the page is empty', harbour(`«${tide}»`), ''],
])('finds nothing when %s', (_name, first, later) => expectFound(first, later));

test('finds a quote that the user trimmed, or typed by hand if it is on the page once', () => {
  const { text, span } = unmark(harbour(`«${tide}»`));
  expect(locate(text, { ...describeSpan(text, span), exact: 'turns twice' })).toMatchObject({
    start: text.indexOf('turns'),
  });
  const typed = { exact: 'lunar day', before: '', after: '' };
  expect(locate(text, typed)).toMatchObject({ start: text.indexOf('lunar') });
  expect(locate(text + text, typed)).toBeUndefined();
});

test('on an unchanged page, however repetitive, every quote is found where it was made', () => {
  const words = fc.array(fc.constantFrom('a', 'aa', 'tide', 'the sea', '海', '😀'), {
    minLength: 1,
    maxLength: 60,
  });
  fc.assert(
    fc.property(words, fc.nat(), fc.nat(8), (list, from, more) => {
      const first = from % list.length;
      const start = list.slice(0, first).join(' ').length + Number(first > 0);
      const span = { start, end: start + list.slice(first, first + more + 1).join(' ').length };
      const text = list.join(' ');
      expect(locate(text, describeSpan(text, span))).toMatchObject(span);
    }),
    { seed: 6, numRuns: 500 },
  );
});
