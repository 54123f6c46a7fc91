import { pictureLink, pictureLinksIn } from './links';

const FILE = '0123456789abcdef0123456789abcdef.png';
const read = (text) => pictureLinksIn(text).map(({ target, name, width }) => [target, name, width]);

test.each([
  'IMG_0042.png',
  'a]b[c.png',
  '`x` *y* _z_ $1$ <b> ==m==',
  '^up',
  'end\\',
  '2024',
  '日本 😀',
])('the name %s comes back from its link', (name) => {
  expect(read(`a ${pictureLink(FILE, name)} b\``)).toEqual([[FILE, name, undefined]]);
  expect(read(pictureLink(FILE, name, 300))).toEqual([[FILE, name, 300]]);
});

test('a name gives no width and breaks no line', () => {
  expect(pictureLink(FILE, 'IMG_1\n|20')).toBe(`![IMG_1 20](pictures/${FILE})`);
});

test.each([
  ['![[Photo.JPG]]', ['Photo.JPG', 'Photo.JPG', undefined]],
  ['![[a/b.png|300]]', ['a/b.png', 'a/b.png', 300]],
  ['![[b.png|Sea|300x200]]', ['b.png', 'Sea', 300]],
  [`![[pictures/${FILE}|80]]`, [FILE, `pictures/${FILE}`, 80]],
  [`| a |\n|-|\n| ![x\\|40](./pictures/${FILE}) |`, [FILE, 'x', 40]],
  [`![x][1]\n\n[1]: pictures/${FILE}`, [FILE, 'x', undefined]],
])('%s is a picture', (text, expected) => {
  expect(read(text)).toEqual([expected]);
});

test.each([
  '![[Note]] ![[a.pdf]] [[a.png]]',
  `![a](https://example.com/pictures/${FILE}) ![a](pictures/a.png) [a](pictures/${FILE})`,
  `\`![a](pictures/${FILE})\`\n\n\`\`\`\n![[a.png]]\n\`\`\``,
])('%s has none', (text) => {
  expect(read(text)).toEqual([]);
});
