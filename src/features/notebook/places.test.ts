/** @jest-environment jsdom */
import { effectScope, nextTick, reactive, ref } from 'vue';
import { checksumOf } from '../first-paint/for-notebook';
import { page } from './page';
import { usePlaces } from './places';

test.each([
  ['in view', false, 'news', 0],
  ['out of sight', true, 'written last', 5],
])('a tab that takes in news %s leaves the right snapshot', async (_case, hidden, text, head) => {
  jest.useFakeTimers();
  const snapshot = { id: 'a', checksum: checksumOf('old'), place: { head: 0 }, picture: {} };
  Object.assign(window, { firstPaint: { snapshot } });
  page.editor = { getPlace: () => ({ anchor: 0, head: 0, scrollTop: 0 }) };
  const open = { note: reactive({ id: 'a', text: 'old' }), stored: ref(1) };
  const keepSnapshot = (place) => (localStorage.snapshot = JSON.stringify({ ...open.note, place }));
  const nextTab = { shows: [], keepFrame: jest.fn(), keepSnapshot };
  const scope = effectScope();
  const { moved } = scope.run(() => usePlaces({ open, exists: ref(true) }, nextTab));
  jest.runAllTimers();

  const place = { anchor: 5, head: 5, scrollTop: 0 };
  localStorage.snapshot = JSON.stringify({ id: 'a', text: 'written last', from: 0, place });
  jest.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  open.note.text = 'news';
  open.stored.value++;
  moved();
  await nextTick();
  jest.runAllTimers();
  scope.stop();

  expect(JSON.parse(localStorage.snapshot)).toMatchObject({ text, place: { head } });
});
