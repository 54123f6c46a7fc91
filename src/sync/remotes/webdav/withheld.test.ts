/** @jest-environment ./tests/simulator/environment.js */
import { World } from '../../../../tests/simulator/world';
import { Withheld } from './withheld';

test('a file that goes while the folder is being listed is not taken for withheld', async () => {
  const { store } = await new World().addDevice();
  const withheld = new Withheld(store);
  const names = new Set(['second', 'third']);
  const answers = [];
  const folder = {
    list: jest.fn(() => {
      const files = [...names].map((name) => ({ name }));
      return new Promise((resolve) => answers.push(() => resolve({ files })));
    }),
  };
  const confirm = (name) => withheld.confirm(name, folder as never);
  const first = confirm('first');
  while (answers.length === 0) await Promise.resolve();
  names.clear();
  const later = [confirm('second'), confirm('third')];
  answers[0]();
  await first;
  for (let turn = 0; turn < 20; turn++) await Promise.resolve();
  answers[1]?.();
  expect(await Promise.all(later)).toEqual([false, false]);
  expect(folder.list).toHaveBeenCalledTimes(2);
});
