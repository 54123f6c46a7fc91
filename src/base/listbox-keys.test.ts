/** @jest-environment jsdom */
import { onListboxKey } from './listbox-keys';

function press(key, { index = 0, count = 15, underField = false, ...init } = {}) {
  const event = new KeyboardEvent('keydown', { key, cancelable: true, ...init });
  const box = { underField, move: (to) => to(index, count), accept: () => 'accepted' };
  const result = onListboxKey(event, box);
  expect(event.defaultPrevented).toBe(result !== undefined);
  return result;
}

test.each([
  ['ArrowDown', -1, 0, 0],
  ['ArrowUp', -1, 0, 14],
  ['ArrowDown', 14, 14, 0],
  ['ArrowUp', 0, 0, 14],
  ['PageDown', 8, 14, 14],
  ['PageUp', 12, 2, 2],
  ['End', 3, 14, undefined],
  ['Home', 3, 0, undefined],
  ['Enter', 3, 'accepted', 'accepted'],
  ['Escape', 3, undefined, undefined],
])('%s on row %i gives %s, and under a field %s', (key, index, alone, underField) => {
  expect([press(key, { index }), press(key, { index, underField: true })]).toEqual([
    alone,
    underField,
  ]);
});

test('shortcuts, an input method and a field’s selecting keys are left alone', () => {
  expect(press('ArrowDown', { altKey: true })).toBeUndefined();
  expect(press('Enter', { isComposing: true })).toBeUndefined();
  expect(press('ArrowDown', { shiftKey: true, underField: true })).toBeUndefined();
  expect(press('ArrowDown', { shiftKey: true })).toBe(1);
});

test('an empty list marks no row', () => {
  expect(press('ArrowDown', { count: 0, underField: true })).toBe(-1);
});
