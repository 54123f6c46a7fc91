/** @jest-environment jsdom */
import { setNotesHidden } from '../state/set-hidden';
import { coverWhileHidden } from './cover';

// The cover stays closed, as when the browser has closed it.
Object.assign(HTMLDialogElement.prototype, { showModal() {}, close() {} });

test('no key acts while the notes are hidden, even before the cover has its controls', () => {
  coverWhileHidden(() => {});
  const heard = [];
  document.addEventListener('keydown', ({ key }) => heard.push(key), true);
  const press = (key) =>
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true }));
  setNotesHidden(true);
  expect([press('Escape'), press('Backspace')]).toEqual([false, false]);
  setNotesHidden(false);
  expect(press('a')).toBe(true);
  expect(heard).toEqual(['a']);
});
