import '../../../../tests/transfer/importing';
import { findMarks } from '../pictures/marks';
import { editorHtmlBody } from './editor-html';

const image = (alt) => `<img src="data:image/png;base64,AAAA" alt="${alt}">`;

test.each([
  `a<b>${image('pot')}</b>b`,
  `[1]${image('pot')}`,
  `${image('https://a.org/pot.png')}*b*`,
])('the mark for the picture of %s is found whole', (html) => {
  const { body, marks } = editorHtmlBody(html);
  const [place] = findMarks(marks, body, body).values();
  expect(body.slice(place.from, place.to)).toMatch(/^\(Attachment not imported: .*pot.*\)$/);
  expect(body[place.from - 1]).not.toBe('\\');
});
