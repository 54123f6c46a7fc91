import { flawOf } from '../crdt/check-version';
import { derivedNoteId } from '../crdt/derived';
import { openingOfDay } from './opening';
import { dayOfNote, stepFrom } from './steps';

const DAY = '2026-03-04';

test.each([
  ['# Daily template\n\n', `# ${DAY}\n\n`],
  ['# Daily template\n\n\n## Plan\n\n\n- [ ] \n\n\n', `# ${DAY}\n\n## Plan\n\n\n- [ ] \n\n`],
  ['Daily template\n===\nMood:', `# ${DAY}\n\nMood:\n\n`],
  ['# Daily template\n---\nMood:', `# ${DAY}\n\n---\nMood:\n\n`],
  ['**Daily template**\n# {{title}}\n\n{{ Date }} {{time}}', `# ${DAY}\n\n${DAY} {{time}}\n\n`],
  [
    '---\nday: {{date}}\n\ntags: [a]\n---\n# Daily template\nMood:',
    `---\nday: ${DAY}\n\ntags: [a]\n---\n# ${DAY}\n\nMood:\n\n`,
  ],
])('the template %j', async (template, expected) => {
  const opening = await openingOfDay(DAY, template);
  expect([opening.text, flawOf(opening)]).toEqual([expected, undefined]);
});

test('the writers of a template’s lines are part of the format', async () => {
  const { runs } = await openingOfDay(DAY, '---\na: b\n---\n# Daily template\n## Plan\n\n- [ ] ');
  expect(runs.map(({ writer, length }) => `${writer} ${length}`).join()).toBe(
    'Kv84JD 4,DRxEIs 5,UqSXZL 4,aZKmgi 13,XOQjxY 1,LT2Fl5 9,RZvwfa 7,aZKmgi 1',
  );
});

test('a long template is copied whole, under a bounded number of writers', async () => {
  const body = Array.from({ length: 5000 }, (_, line) => `Line ${line}`).join('\n');
  const { text, vector } = await openingOfDay(DAY, `# Daily template\n${body}`);
  expect(text).toBe(`# ${DAY}\n\n${body}\n\n`);
  expect(Object.keys(vector).length).toBeLessThan(210);
});

describe('stepping through days', () => {
  const created = new Date(2026, 1, 10, 12).getTime();
  const readNotes = async () => [
    { id: 'imported', title: '2019-12-31', created },
    { id: 'meeting', title: '2026-01-15 Meeting', created },
    { id: 'page', title: '2026-01-20', url: 'https://example.com/' },
    { id: await derivedNoteId('day-2:2026-02-01'), title: 'Sunday 2026-02-01', created },
    { id: await derivedNoteId('day:2026-02-10'), title: 'The day it snowed', created },
  ];
  const stops = [
    '2019-12-31',
    '2026-02-01',
    '2026-02-10',
    '2026-02-28',
    '2026-03-01',
    '2026-03-02',
  ];
  const step = (from, by) => stepFrom(from, by, '2026-03-01', readNotes);

  test('stops at earlier days that have a note, and at each day from yesterday on', async () => {
    expect(await Promise.all(stops.map((day) => step(day, 1)))).toEqual([
      ...stops.slice(1),
      '2026-03-03',
    ]);
    expect(await Promise.all(stops.map((day) => step(day, -1)))).toEqual([
      undefined,
      ...stops.slice(0, -1),
    ]);
    expect(await step('9999-12-31', 1)).toBeUndefined();
  });

  test('a day’s note keeps its day under another title', async () => {
    expect(await Promise.all((await readNotes()).map(dayOfNote))).toEqual([
      '2019-12-31',
      undefined,
      undefined,
      '2026-02-01',
      '2026-02-10',
    ]);
  });
});
