import { openingOfDay } from '../../src/notes/days/opening';
import * as frozen from '../fixtures/release-1';
import { Chance } from '../simulator/chance';
import { current, exchange, haveAgreed, release1, takeIn } from './devices';

// Devices start one day apart, each from the template as it knows it, and write in it.

const SEEDS = Number(process.env.FLYLEAF_DAY_SEEDS ?? 300);
const DAY = '2026-03-04';

/** Every line of a template has one word that is in no other line: T and a number. */
const SHAPES = ['## #', '- [ ] #', '- #', '#:', '> # on {{date}}'];
const FILLERS = ['', '', '- [ ] ', '---'];

function templates(chance) {
  let count = 0;
  const line = () =>
    chance.odds(0.25)
      ? chance.pick(FILLERS)
      : chance.pick(SHAPES).replace(/#(?=[^#]*$)/, `T${++count}t`);
  const fresh = () => Array.from({ length: chance.between(1, 10) }, line);
  function edited(lines) {
    const result = [...lines];
    for (let edits = chance.between(1, 3); edits > 0; edits--) {
      const taken = chance.odds(0.6) ? result.splice(chance.below(result.length), 1) : [];
      const put = chance.pick([[], taken, [line()]]);
      result.splice(chance.below(result.length + 1), 0, ...put);
    }
    return result;
  }
  const base = fresh();
  const kinds = { same: () => base, edited: () => edited(base), other: fresh, none: () => [] };
  return () => kinds[chance.weighted({ same: 4, edited: 4, other: 1, none: 1 })]();
}

/** Deletes a line of the template in which nothing has been written. */
function deleteLine(chance, device) {
  const line = chance.pick([...device.head.text.matchAll(/^[^Wx\n]*(T\d+t)[^W\n]*\n/gm)]);
  if (!line) return;
  device.deleted.push(line[1]);
  const splice = { at: line.index, remove: line[0].length, insert: '' };
  device.head = device.release.editVersion(device.head, [splice], {
    writer: device.writer,
    rank: 1,
  });
}

/** Types a word of its own below all, at the end of a line or in a new one, or ticks a task. */
function write(chance, device) {
  const { text } = device.head;
  const word = `W${device.writer}${device.words.length}w`;
  const ends = [...text.matchAll(/\n/g)].map(({ index }) => index).slice(2);
  const box = chance.pick([...text.matchAll(/\[ \] (T\d+t)/g)]);
  const kind = chance.weighted({ below: 2, inLine: ends.length && 2, tick: box ? 1 : 0 });
  const at = kind === 'inLine' ? chance.pick(ends) : text.length;
  const splice =
    kind === 'tick'
      ? { at: box.index + 1, remove: 1, insert: 'x' }
      : { at, remove: 0, insert: `${chance.pick([' ', '\n'])}${word} ` };
  device.words.push(kind === 'tick' ? `[x] ${box[1]}` : word);
  const author = { writer: device.writer, rank: chance.between(1, 1e6) };
  device.head = device.release.editVersion(device.head, [splice], author);
}

async function startDay(chance, name, template) {
  const isOld = chance.odds(0.25);
  const head = isOld
    ? await frozen.openingVersion(`# ${DAY}\n\n`)
    : await openingOfDay(DAY, ['# Daily template', '', ...template].join('\n'));
  const writer = chance.pick([...'-0Aaz']) + name;
  const device = {
    release: isOld ? release1 : current,
    head,
    opening: head.text,
    writer,
    words: [],
    deleted: [],
  };
  if (chance.odds(0.2)) deleteLine(chance, device);
  for (let edits = chance.between(1, 4); edits > 0; edits--) write(chance, device);
  return device;
}

const countOf = (text, word) => text.split(word).length - 1;

/** Whether the lines that two openings have in common stand in another order. */
function disagree(one, other) {
  const [a, b] = [one, other].map(({ opening }) => opening.split('\n'));
  return (
    a.filter((line) => b.includes(line)).join() !== b.filter((line) => a.includes(line)).join()
  );
}

async function play(seed, count) {
  const chance = new Chance(seed);
  const nextTemplate = templates(chance);
  const devices = [];
  for (const name of 'abc'.slice(0, count)) {
    const device = await startDay(chance, name, nextTemplate());
    // One that starts late meets a day that the others have already merged and written on in.
    if (devices.length === 2 && chance.odds(0.5)) {
      devices[0].head = takeIn(devices[0].head, devices[1].head, devices[0].release);
      write(chance, devices[0]);
    }
    devices.push(device);
  }
  const sides = devices.map(({ head }) => head.text);
  const releases = devices.map(({ release }) => release);
  let heads = devices.map(({ head }) => head);
  for (let round = 0; round < 20 && !haveAgreed(heads); round++) {
    heads = exchange(heads, 1, releases);
  }
  const { text } = heads[0];
  const templateWords = new Set(devices.flatMap(({ opening }) => opening.match(/T\d+t/g) ?? []));
  // Where two have written in one line, a merge may keep both versions of it, as in any note.
  const isWrittenIn = (word) => (side) => new RegExp(`${word}.*W`).test(side);
  // So it may where one of the two only ticked it, if the line has also moved or been deleted.
  const isChanged = (word) => (side) => isWrittenIn(word)(side) || side.includes(`[x] ${word}`);
  const isReordered = devices.some((one) => devices.some((other) => disagree(one, other)));
  const deleted = devices.flatMap((device) => device.deleted);
  const mayCollide = (word) =>
    sides.filter(isWrittenIn(word)).length > 1 ||
    ((isReordered || deleted.includes(word)) && sides.filter(isChanged(word)).length > 1);
  const typed = devices.flatMap(({ words }) => words);
  // Release 1 brings no deleted line back for the tick in it.
  const mayBeGone = (word) =>
    deleted.includes(releases.includes(release1) ? word.replace('[x] ', '') : word);
  return {
    seed,
    sides,
    text,
    agreed: haveAgreed(heads),
    headings: countOf(text, `# ${DAY}`),
    lost: [...templateWords, ...typed].filter((word) => !text.includes(word) && !mayBeGone(word)),
    twice: [...templateWords].filter((word) => countOf(text, word) > 1 && !mayCollide(word)),
  };
}

test.each([2, 3])(
  '%i devices keep each line of their templates once, and every word',
  async (count) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const result = await play(seed, count);
      expect(result).toEqual({ ...result, agreed: true, headings: 1, lost: [], twice: [] });
    }
  },
);

describe.each([
  ['this release', current],
  ['release 1', release1],
])('merged by %s', (_, release) => {
  const TEMPLATE = '# Daily template\n\n## Plan\n\n- [ ] Walk\n\n## Notes';
  const typedAfter = (version, after, insert, writer) => {
    const at = after ? version.text.indexOf(after) + after.length : version.text.length;
    return current.editVersion(version, [{ at, remove: 0, insert }], { writer, rank: 1 });
  };

  test.each(['------', 'zzzzzz'])(
    'words of writer %s on release 1 follow the template',
    async (writer) => {
      const ours = typedAfter(await openingOfDay(DAY, TEMPLATE), 'Walk', ' far', 'ours');
      const theirs = typedAfter(await frozen.openingVersion(`# ${DAY}\n\n`), '', 'Rain', writer);
      expect(takeIn(ours, theirs, release).text).toBe(
        `# ${DAY}\n\n## Plan\n\n- [ ] Walk far\n\n## Notes\n\nRain`,
      );
    },
  );

  test('words stay under their headings when the template was edited between', async () => {
    const edited = TEMPLATE.replace('## Plan', '## Sleep\n\n## Plan').replace(
      'Walk',
      'Walk\n- [ ] Read',
    );
    const early = typedAfter(await openingOfDay(DAY, TEMPLATE), 'Walk', '\n- [ ] Shop', 'early');
    const late = typedAfter(await openingOfDay(DAY, edited), 'Sleep\n', '8 hours\n', 'late');
    expect(takeIn(early, late, release).text).toBe(
      `# ${DAY}\n\n## Sleep\n8 hours\n\n## Plan\n\n- [ ] Walk\n- [ ] Shop\n\n- [ ] Read\n\n## Notes\n\n`,
    );
  });
});
