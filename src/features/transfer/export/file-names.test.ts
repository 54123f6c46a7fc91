import fc from 'fast-check';
import { uniqueNames } from './file-names';

test('awkward titles get distinct names that Windows accepts', () => {
  const titles = ['a/b', 'CON', 'nul.txt', '..', '', 'Plan', 'plan', 'Plan (2)', '.env', 'End. '];
  expect(titles.map(uniqueNames())).toEqual([
    'a b',
    'CON_',
    'nul_.txt',
    'Untitled',
    'Untitled (2)',
    'Plan',
    'plan (2)',
    'Plan (2) (2)',
    'env',
    'End',
  ]);
});

test('any titles do', () => {
  const title = fc.oneof(fc.string({ unit: 'binary', size: 'large' }), fc.string({ maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(title), (titles) => {
      const names = [...titles, ...titles].map(uniqueNames());
      expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
      for (const name of names) {
        expect(name).not.toMatch(/[<>:"/\\|?*\p{Cc}]|^[. ]|[. ]$|^$/u);
        expect(Buffer.byteLength(`${name}.md`)).toBeLessThan(255);
      }
    }),
    { seed: 5, numRuns: 50 },
  );
});
