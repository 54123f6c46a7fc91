/** @jest-environment jsdom */
import { rangeOf, readPageText, spanOf } from './page-text';

beforeEach(() => {
  document.body.innerHTML = `
    <h1> One   <b>tw</b>o </h1><script>no</script><p style="display: none">no</p>
    <p>three&nbsp;\n four<br>five</p><pre style="white-space: pre">six\n  seven</pre>`;
});

test('reads what is visible, with a line for each block', () => {
  expect(readPageText(document.body).text).toBe('One two\nthree four\nfive\nsix\nseven');
});

test('every stretch of the text maps to a range and back', () => {
  const page = readPageText(document.body);
  const letters = [...page.text.matchAll(/\S/g)].map(({ index }) => index);
  for (const start of letters) {
    for (const last of letters.filter((index) => index >= start)) {
      const span = { start, end: last + 1 };
      const range = rangeOf(page, span);
      expect(range.toString().replace(/\s|no/g, '')).toBe(
        page.text.slice(start, last + 1).replace(/\s/g, ''),
      );
      expect(spanOf(page, range)).toEqual(span);
    }
  }
});

test('a selection of white space is none', () => {
  const range = new Range();
  const heading = document.querySelector('h1').firstChild;
  range.setStart(heading, 4);
  range.setEnd(heading, 6);
  expect(spanOf(readPageText(document.body), range)).toBeUndefined();
});
