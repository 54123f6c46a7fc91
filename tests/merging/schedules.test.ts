import { typedVersion } from '../../src/notes/crdt/edit';
import { generationOfMerge } from '../../src/notes/crdt/merge-steps/repairs';
import { Chance } from '../simulator/chance';
import { current, exchange, haveAgreed, release1, takeIn } from './devices';
import { stemsIn, tidy, Vocabulary, wordsIn, write } from './writer';

const SCHEDULES = Number(process.env.FLYLEAF_MERGE_SCHEDULES ?? 60);
const STEPS = 40;
const MOST_ROUNDS = 30;
const WRITTEN_LINE = /^(- (\[[ x]\] )?)?( *w\d+z?\b)* *$/;

function deviceOn(release, start, chance) {
  const author = { writer: chance.noise(6), rank: 1 };
  const device = {
    release,
    head: start,
    sent: [start],
    send: () => device.sent.push(device.head),
    edit(at, remove, insert) {
      device.head = release.editVersion(device.head, [{ at, remove, insert }], author);
    },
    trashAndRestore() {
      const { head } = device;
      device.head = release.restoredVersion(
        head.text,
        author,
        {},
        release.tombstoneOf(head, author),
      );
    },
  };
  return device;
}

/** Devices edit one short note and take in each other's versions, fresh or stale. */
function editApart(releases, vocabulary, chance) {
  const text = Array.from({ length: 8 }, () => vocabulary.line()).join('\n');
  const start = typedVersion(text + chance.pick(['', '\n']), { writer: 'origin', rank: 0 });
  const devices = releases.map((release) => deviceOn(release, start, chance));
  // Only one: two people who delete opposite copies of a line lose both, under any merge.
  const tidier = chance.pick(devices);
  for (let step = 0; step < STEPS; step++) {
    const device = chance.pick(devices);
    if (chance.odds(0.4)) {
      const { sent } = chance.pick(devices.filter((other) => other !== device));
      const version = chance.odds(0.7) ? sent.at(-1) : chance.pick(sent);
      device.head = takeIn(device.head, version, device.release);
    } else if (!(device === tidier && chance.odds(0.7) && tidy(device, vocabulary, chance))) {
      write(device, vocabulary, chance);
    }
    device.send();
  }
  return devices.map(({ head }) => head);
}

function play(seed, releases) {
  const chance = new Chance(seed);
  const vocabulary = new Vocabulary(chance);
  let heads = editApart(releases, vocabulary, chance);
  let longestOnceHeard;
  let rounds = 0;
  for (; rounds < MOST_ROUNDS; rounds++) {
    const allHeard = heads.every(({ vector }) => generationOfMerge(vector, heads[0].vector) > 1);
    if (allHeard) longestOnceHeard ??= Math.max(...heads.map(({ text }) => text.length));
    if (haveAgreed(heads)) break;
    heads = exchange(heads, seed % 2 ? 1 : heads.length - 1, releases);
  }
  const { text } = heads[0];
  const [words, stems] = [wordsIn(text), new Set(stemsIn(text))];
  const { typed, deleted } = vocabulary;
  return {
    seed,
    rounds,
    words: words.length,
    lost: [...typed].filter((stem) => !deleted.has(stem) && !stems.has(stem)).length,
    invented:
      text.split('\n').filter((line) => !WRITTEN_LINE.test(line)).length +
      [...stems].filter((stem) => !typed.has(stem)).length,
    revived: [...deleted].filter((stem) => stems.has(stem)).length,
    doubled: words.length - new Set(words).size,
    growth: Math.max(0, text.length - longestOnceHeard),
  };
}

function playAll(releases) {
  const results = Array.from({ length: SCHEDULES }, (_, index) => play(index + 1, releases));
  const sum = (measure) => results.reduce((total, result) => total + result[measure], 0);
  const seedsWith = (measure) =>
    results.filter((result) => result[measure]).map(({ seed }) => seed);
  const rounds = Math.max(...results.map((result) => result.rounds));
  if (process.env.FLYLEAF_MERGE_SCHEDULES) {
    const sums = ['words', 'lost', 'invented', 'doubled', 'revived'].map(
      (name) => `${name} ${sum(name)}`,
    );
    const fleet = releases.map((release) => (release === current ? 'now' : '1'));
    process.stdout.write(`Releases ${fleet}: ${sums.join(', ')}, most rounds ${rounds}\n`);
  }
  return { sum, seedsWith, rounds };
}

const fleet = (now, released) => [...Array(now).fill(current), ...Array(released).fill(release1)];

test.each([3, 5])('%i devices lose nothing, invent nothing, and agree without growing', (count) => {
  const [now, before] = [playAll(fleet(count, 0)), playAll(fleet(0, count))];
  expect(['lost', 'invented', 'growth'].map(now.seedsWith)).toEqual([[], [], []]);
  expect(now.rounds).toBeLessThan(MOST_ROUNDS);
  // The schedules are hard enough to show the fault.
  expect(before.sum('invented')).toBeGreaterThan(SCHEDULES / 2);
  // Keeping a line twice doubles words on purpose, about as many as release 1 did by accident.
  expect(now.sum('doubled')).toBeLessThan(before.sum('doubled') * 1.2);
  // A move or an undo brings deleted words back in both releases. A line kept whole adds a few.
  expect(now.sum('revived')).toBeLessThan(before.sum('revived') * 1.25);
});

test.each([425, 581])('a line next to a collision is checked again, in schedule %i', (seed) => {
  expect(play(seed, fleet(5, 0))).toMatchObject({ lost: 0, invented: 0 });
});

test.each([491, 543])('no three texts beat each other in turn, in schedule %i', (seed) => {
  expect(play(seed, fleet(5, 0)).rounds).toBeLessThan(MOST_ROUNDS);
});

/** Devices only add words, mostly to one line, and exchange often. Gives the words that are lost. */
function crowdOneLine(seed, releases) {
  const chance = new Chance(seed);
  const typed = [];
  const mint = () => `w${typed.push(`w${typed.length}z`) - 1}z`;
  const start = typedVersion(`${mint()}\n${mint()} ${mint()} `, { writer: 'origin', rank: 0 });
  const devices = releases.map((release) => deviceOn(release, start, chance));
  for (let step = 0; step < 50; step++) {
    const device = chance.pick(devices);
    if (chance.odds(0.72)) {
      const { sent } = chance.pick(devices.filter((other) => other !== device));
      const version = chance.odds(0.6) ? sent.at(-1) : chance.pick(sent);
      device.head = takeIn(device.head, version, device.release);
    } else {
      const words = device.head.text.match(/[^z]*z\s*/g);
      const before = words.slice(
        0,
        chance.odds(0.5) ? words.length : chance.below(words.length + 1),
      );
      device.edit(before.join('').length, 0, mint() + chance.pick([' ', ' ', '\n']));
    }
    device.send();
  }
  let heads = devices.map(({ head }) => head);
  for (let round = 0; round < MOST_ROUNDS && !haveAgreed(heads); round++) {
    heads = exchange(heads, heads.length - 1, releases);
  }
  return typed.filter((word) => !heads[0].text.includes(word));
}

test('devices that each give up a different copy of a line do not lose it', () => {
  // In schedule 1142, repairs that are not named after the repairs they replace lose a word.
  const seeds = [1142, ...Array.from({ length: SCHEDULES }, (_, index) => index + 1)];
  expect(seeds.filter((seed) => crowdOneLine(seed, fleet(4, 1)).length > 0)).toEqual([]);
});

test.each([
  [2, 1],
  [1, 2],
  [3, 2],
])('%i devices lose nothing and agree, beside %i on release 1', (now, released) => {
  const { seedsWith, rounds } = playAll(fleet(now, released));
  expect(seedsWith('lost')).toEqual([]);
  expect(rounds).toBeLessThan(MOST_ROUNDS);
});
