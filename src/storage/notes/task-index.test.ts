import { memoryStore, openTab, storedText } from '../../../tests/storage/memory-store';
import { changeNotes } from '../edits/change-notes';
import { createNote, deleteNote, setFields } from './note-commands';
import { TaskIndex } from './task-index';

async function notebook(...texts) {
  const store = await memoryStore();
  store.clock.time = new Date(2026, 2, 9, 12).getTime();
  const ids = [];
  for (const text of texts) {
    store.clock.time += 1000;
    ids.push((await changeNotes(store, (batch) => createNote(batch, text))).id);
  }
  const index = new TaskIndex(store);
  await index.load();
  const lines = async () =>
    (await index.first(100)).map(
      ({ section, label, done }) => `${section}: ${label}${done ? ' ✓' : ''}`,
    );
  return { store, ids, index, lines };
}

test('today comes first, then the dates in order, and a tick moves no row', async () => {
  const { store, ids, index, lines } = await notebook(
    'Old\n- [ ] a\n- [ ] b 2026-04-01\n- [ ] c 2026-03-08\n- [x] done 2026-03-09',
    'New\n- [ ] d\n- [ ] e 2026-03-10\n- [ ] f 2026-03-09\n- [ ] g 2025-01-01\n- [ ] ',
    'Code\n```\n- [ ] fenced\n```\n\n    - [ ] indented\n\n<!--\n- [ ] hidden\n-->',
    '# Daily template\n- [ ] pattern',
  );
  const order = [
    'Today: f 2026-03-09',
    'Overdue: g 2025-01-01',
    'Overdue: c 2026-03-08',
    'Later: e 2026-03-10',
    'Later: b 2026-04-01',
    'No date: d',
    'No date: a',
  ];
  expect([await lines(), index.count]).toEqual([order, 7]);

  store.clock.time += 1000;
  await index.setDone((await index.first(3))[2], true);
  await index.refresh(ids);
  expect([await lines(), index.count]).toEqual([order.with(2, `${order[2]} ✓`), 6]);

  await changeNotes(store, (batch) => setFields(batch, ids[0], { archived: true }));
  await changeNotes(store, (batch) => deleteNote(batch, ids[1]));
  await index.refresh(ids);
  expect([await lines(), index.count]).toEqual([[], 0]);
});

test('only the notes of the tasks asked for are read, however old the one that is due', async () => {
  const others = Array.from({ length: 120 }, (_, at) => `- [ ] task ${at}`);
  const { store, index } = await notebook('- [ ] now 2026-03-09', ...others);
  const read = jest.fn(store.db.get.bind(store.db));
  store.db = new Proxy(store.db, { get: (db, name) => (name === 'get' ? read : db[name]) });
  const labels = (await index.first(2)).map(({ label }) => label);
  expect(labels).toEqual(['now 2026-03-09', 'task 119']);
  expect(read.mock.calls.length).toBe(25);
});

describe('ticking the second task, after another tab has typed', () => {
  const TWINS = '- [ ] pack\n- [ ] pack\n';
  const CALLS = '- [ ] go\n- [ ] call Ann\n- [ ] call Bob\n';

  test.each([
    ['a third twin above', TWINS, [[0, 0, '- [ ] pack\n']], `${TWINS}- [x] pack\n`],
    ['the first twin deleted', TWINS, [[0, 11, '']], '- [x] pack\n'],
    ['the first twin ticked', TWINS, [[3, 1, 'x']], '- [x] pack\n- [x] pack\n'],
    [
      'that twin moved up',
      TWINS,
      [
        [11, 11, ''],
        [0, 0, '- [ ] pack\n'],
      ],
      '- [x] pack\n- [ ] pack\n',
    ],
    ['words added', TWINS, [[21, 0, ' bags']], '- [ ] pack\n- [x] pack bags\n'],
    ['words put in front', TWINS, [[17, 0, 'now ']], '- [ ] pack\n- [x] now pack\n'],
    ['Enter after its box', TWINS, [[17, 0, 'new\n- [ ] ']], '- [ ] pack\n- [ ] new\n- [x] pack\n'],
    ['the tick itself', TWINS, [[14, 1, 'x']], '- [ ] pack\n- [x] pack\n'],
    [
      'words swapped with the next',
      CALLS,
      [
        [20, 3, 'Bob'],
        [35, 3, 'Ann'],
      ],
      '- [ ] go\n- [ ] call Bob\n- [x] call Ann\n',
    ],
  ])('%s', async (_, text, edits, expected) => {
    expect(await tickAfter(text, edits)).toMatchObject({ isTicked: true, stored: expected });
  });

  test.each([
    ['that twin deleted', TWINS, [[11, 11, '']]],
    [
      'both twins typed afresh',
      TWINS,
      [
        [0, 22, ''],
        [0, 0, TWINS],
      ],
    ],
    ['a code fence above', TWINS, [[0, 0, '```\n']]],
    ['other words in its place', TWINS, [[17, 4, 'rest']]],
    ['its last word replaced', CALLS, [[20, 3, 'Zed']]],
    ['its first word replaced', CALLS, [[15, 4, 'pay']]],
    [
      'its end deleted with the start of the next, which was edited',
      CALLS,
      [
        [38, 0, ' back'],
        [20, 15, ''],
      ],
    ],
    ['its end deleted with the start of the next', CALLS, [[20, 15, '']]],
  ])('%s: nothing is ticked', async (_, text, edits) => {
    const { isTicked, stored, typed } = await tickAfter(text, edits);
    expect([isTicked, stored]).toEqual([false, typed]);
  });

  async function tickAfter(text, edits) {
    const { store, ids, index } = await notebook(text);
    const [, task] = await index.first(2);
    const tab = await openTab(store, ids[0]);
    for (const [at, remove, insert] of edits) tab.edit(at, remove, insert);
    await tab.journal.flush();
    const isTicked = await index.setDone(task, true);
    return { isTicked, stored: await storedText(store, ids[0]), typed: tab.text };
  }
});

test('a tab that types on without having seen the tick keeps both, and it can be undone', async () => {
  const { store, ids, index } = await notebook('- [ ] pack\n- [ ] pack');
  const [, task] = await index.first(2);
  const tab = await openTab(store, ids[0]);
  await index.setDone(task, true);
  tab.append(' bags');
  tab.edit(0, 0, 'Trip\n');
  await tab.catchUp();
  expect(tab.text).toBe('Trip\n- [ ] pack\n- [x] pack bags');
  await index.setDone(task, false);
  expect(await storedText(store, ids[0])).toBe('Trip\n- [ ] pack\n- [ ] pack bags');
});
