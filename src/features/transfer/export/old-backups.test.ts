import { oldBackups } from './old-backups';

const week = [1, 2, 3, 4, 5, 6, 7].map((day) => `2026-03-0${day}`);

/** Which go, of backups written in this order. */
function goneOf(names, folder = '/home/me/Downloads/Flyleaf backups/') {
  const files = names.map((name, id) => ({ id, path: `${folder}flyleaf-backup-${name}.zip` }));
  return oldBackups(files).map(({ id }) => names[id]);
}

test('seven backups on one day push out no other day', () => {
  const again = [1, 2, 3, 4, 5, 6, 7].map((count) => `2026-03-07 (${count})`);
  expect(goneOf([...week, ...again])).toEqual([]);
});

test.each(['/home/me/', 'C:\\Users\\me\\'])(
  'an eighth day removes all of the first, in %s',
  (at) => {
    expect(goneOf(['2026-02-01', '2026-02-01(1)', ...week], at)).toEqual([
      '2026-02-01(1)',
      '2026-02-01',
    ]);
  },
);

test('a backup on a wrong clock counts as one day, in its turn', () => {
  expect(goneOf([...week, '2016-03-08'])).toEqual([week[0]]);
  expect(goneOf(['2036-02-01', ...week])).toEqual(['2036-02-01']);
});

test('a file that was saved under another name stays', () => {
  expect(goneOf(['2026-02-01 before the move', ...week])).toEqual([]);
});
