/** @jest-environment jsdom */
import { createApp, nextTick, shallowRef } from 'vue';
import '../../../../tests/state/page';
import { area, server } from '../../../../tests/state/sync-reports';
import { NOTEBOOK } from '../../../state/notebook';
import { syncReports } from '../../../state/sync-status';
import NoteRow from './NoteRow.vue';

test('a row is marked only when a newer Flyleaf has its note, and no remote takes it', async () => {
  const row = { id: 'tea', stamp: 1, title: 'Tea', excerpt: '', created: 0, modified: 0 };
  const notebook = { search: { current: shallowRef() }, view: {} };
  const app = createApp(NoteRow, { row }).provide(NOTEBOOK, notebook);
  app.mount(document.body);
  async function markWith(...reports) {
    syncReports.value = reports;
    await nextTick();
    return document.querySelector('[role=img][aria-label="Not in sync"]')?.getAttribute('title');
  }

  for (const state of ['sent', 'pending', 'queued', 'no-room', 'too-large']) {
    expect(await markWith(area(state))).toBeUndefined();
  }
  expect(await markWith(area('newer-format'))).toBe('Not in sync: update Flyleaf');
  expect(await markWith(area('newer-format'), server('sent'))).toBeUndefined();
  app.unmount();
});
