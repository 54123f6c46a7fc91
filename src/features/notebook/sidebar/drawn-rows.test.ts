/** @jest-environment jsdom */
import { effectScope, ref } from 'vue';
import { useDrawnRows } from './drawn-rows';
import { ROW_HEIGHT } from './row-height';

Object.assign(window, { requestIdleCallback: () => 0, cancelIdleCallback: () => {} });

function resizeTo(rows) {
  window.innerHeight = rows * ROW_HEIGHT;
  dispatchEvent(new Event('resize'));
}

test('rows fill a window that grows', () => {
  resizeTo(10);
  const { end } = useDrawnRows(ref(500));
  resizeTo(30);
  expect(end.value).toBeGreaterThan(30);
});

test('a list that gets shorter has its last rows drawn before it reports scrolling', () => {
  resizeTo(10);
  const count = ref(500);
  const { first, end, scrolledTo } = useDrawnRows(count);
  scrolledTo(400 * ROW_HEIGHT);
  count.value = 100;
  expect(first.value).toBeLessThanOrEqual(90);
  expect(end.value).toBeGreaterThanOrEqual(100);
});

test('a list that is gone no longer follows the window', () => {
  const scope = effectScope();
  const { end } = scope.run(() => useDrawnRows(ref(1000)));
  const before = end.value;
  scope.stop();
  window.innerHeight *= 3;
  dispatchEvent(new Event('resize'));
  expect(end.value).toBe(before);
});
