/** @jest-environment jsdom */
import { editorOn } from '../../tests/editor-in-jsdom';
import { taskTicker } from './replayed-input';

test.each([
  ['has moved', '- [ ] a', -1, 'new\n- [ ] a', 'new\n- [x] a'],
  ['is ticked', '- [X] a [x]', -1, '- [X] a [x]', '- [ ] a [x]'],
  ['has a twin, in the text as shown', '- [ ] a', 1, '- [ ] a\n- [ ] a', '- [ ] a\n- [x] a'],
  ['was ticked elsewhere', '- [ ] a', -1, '- [x] a', '- [x] a'],
  ['has a twin, in another text', '- [ ] a', -1, '- [ ] a\n- [ ] a', undefined],
  ['has a twin, and one was ticked elsewhere', '- [ ] a', -1, '- [ ] a\n- [x] a', undefined],
])('a click on a task that %s', (_case, clicked, line, text, expected) => {
  const { cm } = editorOn(`${text}‸`);
  expect(taskTicker(cm, line, clicked)()).toBe(expected !== undefined);
  expect(cm.getValue()).toBe(expected ?? text);
});
