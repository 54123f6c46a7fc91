import { addressOfQuote } from './text-fragment';

const quote = { exact: 'high-water, mark', before: 'at the', after: 'on posts' };

test.each([
  [quote, '#:~:text=high%2Dwater%2C%20mark'],
  [{ ...quote, exact: 'one two\nthree\nfour' }, '#:~:text=one%20two,four'],
  [{ ...quote, exact: 'mark', repeat: { nth: 1, of: 1 } }, '#:~:text=the-,mark,-on'],
  [{ ...quote, repeat: { nth: 1, of: 2 } }, ''],
])('%j is at %s', (quote, fragment) => {
  expect(addressOfQuote('https://example.com/', quote)).toBe(`https://example.com/${fragment}`);
});
