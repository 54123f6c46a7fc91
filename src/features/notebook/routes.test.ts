/** @jest-environment jsdom */
import { reactive, ref } from 'vue';
import { followRoutes } from './routes';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

test('a second Back, before the first has read its note, adds no entry to the history', async () => {
  const note = reactive({ id: 'cccccccccc' });
  const reads = [];
  const openNote = () => new Promise((resolve) => reads.push(resolve));
  followRoutes({ open: { note }, exists: ref(true), openNote });
  for (const id of ['bbbbbbbbbb', 'aaaaaaaaaa']) {
    history.replaceState(null, '', `#/note/${id}`);
    dispatchEvent(new PopStateEvent('popstate'));
  }
  reads[0](true);
  await nextTask();
  note.id = 'aaaaaaaaaa';
  reads[1](true);
  await nextTask();
  expect([history.length, location.hash]).toEqual([1, '#/note/aaaaaaaaaa']);
});
