/** @jest-environment jsdom */
import { notify } from '../../state/notices';
import { setNotesHidden } from '../../state/set-hidden';
import { reloadWhenHidden } from './reload-when-hidden';

test('only a tab out of sight loads again, on its note, and once it has nothing to lose', () => {
  jest.useFakeTimers();
  const [unsaved, inputs, reload] = [[], [], jest.fn()];
  Object.assign(window, { firstPaint: { queue: { inputs } } });
  const open = { note: { id: 'aaaaaaaaaa' }, saver: { unsaved: () => unsaved } };
  reloadWhenHidden({ open, exists: { value: true } }, reload);
  setNotesHidden(true);
  setNotesHidden(false);

  Object.defineProperty(document, 'hidden', { value: true });
  const ask = (event) => event.preventDefault();
  unsaved.push('a note');
  setNotesHidden(true);
  for (const nextReason of [
    () => inputs.push(unsaved.pop()),
    () => inputs.pop() && addEventListener('beforeunload', ask),
    () => {
      removeEventListener('beforeunload', ask);
      notify({ message: 'Deleted.', action: { label: 'Undo', run() {} } });
    },
  ]) {
    nextReason();
    jest.advanceTimersByTime(5000);
  }
  expect(reload).not.toHaveBeenCalled();
  jest.runAllTimers();
  expect([reload.mock.calls.length, location.hash]).toEqual([1, '#/note/aaaaaaaaaa']);
});
