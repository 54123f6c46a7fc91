import { Chance } from '../../../../tests/simulator/chance';
import { lossBetween, putBack } from './losses';

/** Lines, blank lines and long paragraphs, of words that do not repeat. */
function noteOf(chance, length) {
  let text = '# Title\n\n';
  const breakOdds = chance.pick([0.005, 0.1, 0.5]);
  while (text.length < length) {
    text += chance.noise(chance.between(2, 9));
    text += chance.odds(breakOdds) ? chance.pick(['\n', '\n\n', '\n- ']) : ' ';
  }
  return text;
}

/** What release 1 did: the text around the caret gave way to what Chromium put in the field. */
function erase(text, caret, restored) {
  const from = Math.max(0, caret - 2000);
  return { from, text: text.slice(0, from) + restored + text.slice(caret + 2000) };
}

test('whatever the fault erased comes back, and words written since stay whole', () => {
  for (let seed = 1; seed <= 300; seed++) {
    const chance = new Chance(seed);
    const earlier = noteOf(chance, chance.pick([40, 600, 1900, 3000, 4500, 12_000]));
    const caret = chance.pick([0, earlier.length, chance.below(earlier.length)]);
    const restored = chance.odds(0.5) ? '' : earlier.slice(Math.max(0, caret - 15), caret);
    const erased = erase(earlier, caret, restored);
    const words = chance.pick(['', 'new_words', '\n\n# New_heading\n\nAnd_more.\n']);
    const at = chance.pick([0, erased.from + restored.length, erased.text.length]);
    const current = erased.text.slice(0, at) + words + erased.text.slice(at);

    const loss = lossBetween(earlier, current, []);
    expect({ seed, found: Boolean(loss) }).toEqual({ seed, found: true });
    const { mended, splices } = putBack(current, [loss]);
    expect(splices.filter(({ remove }) => remove)).toEqual([]);
    if (!words) expect({ seed, mended }).toEqual({ seed, mended: earlier });
    const wanted = [...earlier.split(/\s/), ...words.split(/\s/)];
    expect({ seed, lost: wanted.filter((word) => !mended.includes(word)) }).toEqual({
      seed,
      lost: [],
    });
    expect({ seed, again: putBack(mended, [loss]).splices }).toEqual({ seed, again: [] });
  }
});

describe('what the fault could not have done is not offered', () => {
  const long = noteOf(new Chance(1), 12_000);
  const short = Array.from({ length: 30 }, (_, line) => `Line number ${line} of a list\n`).join('');
  const without = (text, from, to) => text.slice(0, from) + text.slice(to);

  test.each([
    ['a long note cleared', long, ''],
    ['2,500 characters from the middle', long, without(long, 5000, 7500)],
    ['a paragraph from the end', long, long.slice(0, -500)],
    ['lines from the middle', short, without(short, 200, 400)],
    ['the first lines', short, short.slice(200)],
    ['the last lines', short, short.slice(0, -200)],
  ])('%s', (_, earlier, next) => {
    expect(lossBetween(earlier, next, [])).toBeUndefined();
  });

  test('unless the note is left just as it once was', () => {
    const once = short.slice(0, -200);
    expect(lossBetween(short, once, [once])).toMatchObject({ kind: 'set-back' });
  });
});

test('a note emptied twice gets both texts back, in the order of writing', () => {
  const [first, second] = ['# Monday\n\nCall the bank.', '# Tuesday\n\nPost the parcel.'];
  const losses = [lossBetween(first, second, []), lossBetween(second, '# Now', [first])];
  expect(putBack('# Now', losses).mended).toBe(`${first}\n${second}\n# Now`);
});

test('a long note that was cut on each of three visits comes back whole', () => {
  const texts = [noteOf(new Chance(7), 14_000)];
  for (const caret of [7000, 5000, 5900]) texts.push(erase(texts.at(-1), caret, '').text);
  const losses = texts.slice(1).map((next, step) => lossBetween(texts[step], next, []));
  expect(putBack(texts.at(-1), losses).mended).toBe(texts[0]);
});
