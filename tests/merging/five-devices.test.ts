import { typedVersion } from '../../src/notes/crdt/edit';
import { mergeVersions } from '../../src/notes/crdt/merge';
import { generationOfMerge, LAST_GENERATION } from '../../src/notes/crdt/merge-steps/repairs';
import { Chance } from '../simulator/chance';
import { exchange, haveAgreed, release1, takeIn } from './devices';
import { move, remove, replace, steps, tick, typeAfter } from './edits';

const START = typedVersion('Go on Monday.\nFare 900.\n- [ ] visa\nBye', {
  writer: 'origin',
  rank: 0,
});
const DAYS = ['Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const raiseFare = replace('900', '950');

/** Every device edits apart. Then they hear each other in a ring, all at once, or by chance. */
function linesAgreedOn(editOf, seed) {
  const chance = new Chance(seed);
  let heads = DAYS.map((_, at) => editOf(at)(START, { writer: chance.noise(6), rank: 1 }));
  for (let round = 0; !haveAgreed(heads); round++) {
    if (round === 100) throw new Error(`The devices never agree with seed ${seed}.`);
    const sent = heads;
    heads =
      seed % 3
        ? exchange(sent, seed % 3 === 1 ? 1 : 4)
        : sent.map((head) => takeIn(head, chance.pick(sent)));
  }
  return heads[0].text.split('\n').sort();
}

// prettier-ignore
test.each([
  ['one correction', () => raiseFare, 'Fare 900.', ['Fare 950.']],
  ['one correction by different keys', (at) => (at % 2 ? raiseFare : replace('0', '5')), 'Fare 900.', ['Fare 950.']],
  ['one correction and a deletion', (at) => (at ? raiseFare : remove('Fare 900.\n')), 'Fare 900.', ['Fare 950.']],
  ['one tick', () => tick('visa'), '- [ ] visa', ['- [x] visa']],
  ['one tick and a move', (at) => (at ? tick('visa') : move('- [ ] visa\n', '')), '- [ ] visa', ['- [x] visa']],
  ['one new line', () => typeAfter('Bye', '\nP.S.'), 'Bye', ['Bye', 'P.S.']],
  ['two opinions', (at) => replace('Monday', DAYS[at % 2]), 'Go on Monday.', ['Go on Tue.', 'Go on Wed.']],
  ['five opinions', (at) => replace('Monday', DAYS[at]), 'Go on Monday.', DAYS.map((day) => `Go on ${day}.`)],
])('five devices with %s end with each version once', (_name, editOf, old, lines) => {
  const expected = START.text.split('\n').filter((line) => line !== old).concat(lines).sort();
  for (let seed = 1; seed <= 12; seed++) expect(linesAgreedOn(editOf, seed)).toEqual(expected);
});

test('a number that release 1 blended does not replace the two that were typed', () => {
  const [a, b, c] = ['aaaaaa', 'bbbbbb', 'cccccc'].map((writer) => ({ writer, rank: 1 }));
  const first = steps(replace('0', '5'), replace('Monday', 'Tue'))(START, a);
  const second = replace('Monday', 'Wed')(START, b);
  const secondLater = typeAfter('Wed', 'nesday')(second, b);
  const third = replace('9', '8')(START, c);
  const blended = [secondLater, third].reduce(
    (head, version) => takeIn(head, version, release1),
    takeIn(first, second),
  );
  const whole = takeIn(takeIn(first, third), secondLater);
  expect(blended.text).toMatch(/Fare (850|580)/);
  expect(generationOfMerge(blended.vector, whole.vector)).toBe(2);
  expect(takeIn(blended, whole).text).toContain('Fare 950.\nFare 800.');
});

describe('the bound on repairs', () => {
  /** The note with its fare retyped by a merge of this generation. */
  const repairOf = (writer, generation) => {
    const cleared = remove('Fare 900.')(START, { writer: 'person', rank: 1 });
    const ready = { ...cleared, vector: { ...cleared.vector, [writer]: generation * 1e9 } };
    return typeAfter('Monday.\n', 'Fare 900.')(ready, { writer, rank: 1 });
  };

  test.each([1, 2, LAST_GENERATION - 1])(
    'repairs of generation %i meet in the next',
    (generation) => {
      const [a, b] = [repairOf('aaaaaa', generation), repairOf('bbbbbb', generation)];
      const merged = mergeVersions(a, b);
      expect(merged.text).toBe(START.text);
      expect(generationOfMerge(merged.vector, { ...a.vector, ...b.vector })).toBe(generation + 2);
    },
  );

  test('repairs of the last generation meet with no repair, and no loss', () => {
    const [a, b] = [repairOf('aaaaaa', LAST_GENERATION), repairOf('bbbbbb', LAST_GENERATION)];
    const merged = mergeVersions(a, b);
    expect(merged.vector).toEqual({ ...a.vector, ...b.vector });
    expect(merged.text).toContain('Fare 900.Fare 900.');
  });

  test("a person's edit is repaired, whatever generation the note has reached", () => {
    const late = repairOf('aaaaaa', LAST_GENERATION);
    const [a, b] = ['bbbbbb', 'cccccc'].map((writer) => raiseFare(late, { writer, rank: 2 }));
    expect(mergeVersions(a, b).text).toBe(START.text.replace('900', '950'));
  });
});

test('the labels of a repair are part of the format', () => {
  const [a, b] = ['Tue', 'Wed'].map((day) =>
    replace('Monday', day)(START, { writer: day.repeat(2), rank: 1 }),
  );
  expect(mergeVersions(a, b).vector).toEqual({
    origin: 38,
    TueTue: 3,
    WedWed: 3,
    gYevsK: 1e9 + 10,
    uz14m_: 1e9 + 1,
  });
});
