import { maskCode, proseLines } from './prose';

test.each([
  ['a `b` c', 'a ``` c'],
  ['``a ` b`` c', '````````` c'],
  ['a ` b', 'a ` b'],
  ['`` a `b`', '`` a ```'],
  ['\\`a `b`', '\\`a ```'],
])('masks the code of %j', (line, masked) => {
  expect(maskCode(line)).toBe(masked);
});

test('yields the lines outside code with their offsets', () => {
  expect([...proseLines('a\n```js\nb\n```\n\n    c\n\n- d\n\n    e')]).toEqual([
    { at: 0, text: 'a' },
    { at: 22, text: '- d' },
    { at: 27, text: '    e' },
  ]);
});
