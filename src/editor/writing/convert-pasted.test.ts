/** @jest-environment jsdom */
import { convertPasted } from './convert-pasted';

const FILE = `${'a'.repeat(32)}.png`;
const image = (content, more = '') => `<img src="data:image/png;base64,${btoa(content)}" ${more}>`;

async function pasted(html) {
  const stored = [];
  async function add(bytes) {
    const content = String.fromCharCode(...bytes);
    if (content === 'bad') throw new Error('It is not a picture.');
    stored.push(content);
    return FILE;
  }
  const result = await convertPasted(html, '', { add });
  return { ...result, stored };
}

test('embedded pictures are stored and linked, unless no reader saw them', async () => {
  const html = `<p>A ${image('one', 'alt="[Map]" width="300"')} b</p><p hidden>${image('two')}</p>`;
  expect(await pasted(html)).toEqual({
    markdown: `A ![\\[Map\\]|300](pictures/${FILE}) b`,
    problems: [],
    stored: ['one'],
  });
});

test('one that is refused or out of reach is named, and leaves no data behind', async () => {
  const html = `<p>A ${image('bad', 'alt="Map"')} <img src="blob:https://x.test/1" alt="b"></p>`;
  expect(await pasted(html)).toEqual({
    markdown: 'A Map b',
    problems: [expect.stringContaining('clipboard'), expect.stringContaining('not a picture')],
    stored: [],
  });
});
