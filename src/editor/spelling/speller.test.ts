import { IDLE_MS, Speller } from './speller';

function speller(answer = ({ words }) => ({ found: words.map(() => 'unknown') })) {
  const workers = [];
  const lexicon = { dictionaries: async () => [], ownWords: async () => ['flyleaf'] };
  const it = new Speller(lexicon, () => {
    const worker = {
      terminate: jest.fn(),
      postMessage: (asked) => worker.onmessage({ data: answer(asked) }),
    };
    workers.push(worker);
    return worker;
  });
  return { it, workers };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('the worker stops when idle, leaves no timer, and starts again only for a new word', async () => {
  const { it, workers } = speller();
  await it.learn(['teh']);
  await jest.advanceTimersByTimeAsync(IDLE_MS);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(jest.getTimerCount()).toBe(0);
  await it.learn(['teh', 'Flyleaf’s']);
  expect([workers.length, it.verdictOn('teh'), it.verdictOn('Flyleaf’s')]).toEqual([
    1,
    'unknown',
    'right',
  ]);
  await it.learn(['wrod']);
  expect(workers).toHaveLength(2);
});

test('a failure is passed on, and the next question gets a new worker', async () => {
  const answers = [{ failure: 'no memory' }, { found: ['the'] }];
  const { it, workers } = speller(() => answers.shift());
  await expect(it.learn(['teh'])).rejects.toThrow('no memory');
  expect(await it.suggest('teh')).toEqual(['the']);
  expect(workers).toHaveLength(2);
});
