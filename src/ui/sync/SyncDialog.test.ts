/** @jest-environment jsdom */
import { createApp, shallowRef } from 'vue';
import { rest, storeWith, toWorker } from '../../../tests/state/page';
import { among, area, backlog, device, failure, server } from '../../../tests/state/sync-reports';
import { withPictures } from '../../../tests/state/sync-reports';
import { NOTEBOOK } from '../../state/notebook';
import { syncReports } from '../../state/sync-status';
import SyncDialog from './SyncDialog.vue';

HTMLDialogElement.prototype.showModal = () => {};

let app;
afterEach(() => app.unmount());

const shown = () => document.body.textContent.replace(/\s+/g, ' ');
const all = (selector) => [...document.querySelectorAll(selector)];

async function follow(...reports) {
  syncReports.value = reports;
  await rest();
}

async function openDialog(...reports) {
  const { store, ids } = await storeWith('Milk', 'Tea', 'Eggs');
  syncReports.value = reports;
  app = createApp(SyncDialog).provide(NOTEBOOK, { store, list: { rows: shallowRef([]) } });
  app.mount(document.body);
  await rest();
  return ids;
}

test('with no answer ever, it says how to turn on sync, and how many notes wait', async () => {
  const [milk] = await openDialog(area('sent', among([])));
  expect(shown()).toMatch(/No other device has answered yet\..*turn on sync.*“Extensions”/);
  expect(shown()).not.toContain('wait');
  await follow(area('no-room', { ...among([]), behind: 2, exceptions: { [milk]: 'sent' } }));
  expect(shown()).toContain('2 notes wait here, safe, until another device answers.');
  expect(shown()).not.toContain('Tea');
  await follow(area('sent', among([], { everAnswered: true })));
  expect(shown()).toContain('No other device has answered lately.');
});

test('no device is called complete while it lacks pictures', async () => {
  const laptop = device('Laptop', 'complete', { pictures: { toSend: 0, tooLarge: 2, notes: [] } });
  const browser = area('sent', { ...among([laptop]), ...withPictures({ tooLarge: 2 }) });
  await openDialog(browser);
  expect(shown()).toMatch(/Only on this device: 2 pictures over 2 MB\..*needs a server/);
  expect(shown()).toContain('on 1 other device, but not all their pictures.');
  expect(shown()).toContain('Has every note, but lacks 2 pictures over 2 MB');
  await follow(browser, server('sent', withPictures({ toSend: 2, problem: 'No room.' })));
  expect(shown()).toMatch(/held up: No room\..*2 pictures still to send/);
  expect(shown()).not.toMatch(/Complete|Only on this device/);
});

test('it says what to do for a picture that is only embedded', async () => {
  await openDialog(area('sent', withPictures({ delayed: { note: 'unlinked' } })));
  expect(shown()).toContain('![[name.png]], in 1 note. Add its file to any note');
});

test('it names the notes that need an update', async () => {
  const [, tea] = await openDialog();
  await follow(area('sent', { outdated: true, behind: 1, exceptions: { [tea]: 'newer-format' } }));
  expect(shown()).toMatch(/Update Flyleaf here.*need a newer Flyleaf ?Tea ?Devices/);
  expect(shown()).not.toContain('wait');
});

test('it lists each device with its state, and a name stays text', async () => {
  const devices = [
    device('<img src=x>'),
    device('Office', 'catching-up', { lacks: { notes: 1, deletions: 68 } }),
    device('Attic', 'away'),
  ];
  await openDialog(area('sent', among(devices)));
  expect(shown()).toContain('All your notes are on 1 other device.');
  expect(shown()).not.toContain('turn on sync');
  expect(all('bdi').map((it) => it.textContent)).toEqual(['Desk', ...devices.map((it) => it.name)]);
  expect(all('li p').map((it) => it.textContent.replace(/seen .*2024.*/, 'seen then'))).toEqual([
    'This device',
    'Complete · Last seen then',
    'Catching up: lacks at least 1 note and 68 deletions · Last seen then',
    'Away: what it holds is not known · Last seen then',
  ]);
});

test('no device is said to have every note while changes here are newer than the report', async () => {
  await openDialog(area('sent', { ...among([device('Laptop')]), serial: 1, failure }));
  expect(shown()).not.toContain('All your notes');
  expect(shown()).toContain('Complete before the latest changes here');
});

test('it shows what is on its way, with progress and how to speed it up', async () => {
  const backlogs = {
    toCome: backlog(312, 2, 100),
    toSend: backlog(0, 68),
    largeNotes: { done: 8, total: 20 },
  };
  await openDialog(area('sent', among([device('Laptop', 'catching-up')], backlogs)));
  expect(all('progress').map((it) => [it.labels[0].textContent.trim(), it.value, it.max])).toEqual([
    ['At least 312 notes and 2 deletions still to come', 100, 414],
    ['At least 68 deletions still to send', 0, 68],
    ['Large notes come in parts: 8 of 20 are here', 8, 20],
  ]);
  expect(shown()).toContain('It goes faster with both browsers open.');
});

test('a server’s status follows it down, through a changed password, and up again', async () => {
  const serverWith = (failure) => server('sent', { succeededAt: 1e12, failure });
  await openDialog(area('sent'), serverWith(failure));
  expect(shown()).toMatch(/Server ?Sync failed: No answer\..*safe.*will try again/);
  await follow(area('sent'), serverWith({ message: 'Wrong password.', loginRefused: true }));
  expect(shown()).toMatch(/Sync failed: Wrong password\..*enter it in Options/);
  await follow(area('sent'), serverWith({ message: 'Wrong passphrase.', needsUser: true }));
  expect(shown()).toMatch(/Sync failed: Wrong passphrase\..*Check the settings in Options/);
  expect(shown()).not.toMatch(/No answer|try again/);
  await follow(area('sent'), serverWith(undefined));
  expect(shown()).toMatch(/Server ?Last synced/);
  expect(shown()).not.toContain('failed');
  await follow(area('sent'), { ...serverWith(undefined), unreadable: 2 });
  expect(all('.error')[0].textContent).toMatch(/^2 files could not be read, so notes may be/);
});

test('a name that could not be saved stays in its field, with the cause', async () => {
  toWorker.mockResolvedValueOnce({ error: 'That device is no longer listed.' });
  await openDialog(area('sent', among([device('Laptop')])));
  all('[aria-label="Rename Laptop"]')[0].click();
  await rest();
  const [field] = all('input');
  field.value = 'Kitchen';
  field.dispatchEvent(new Event('input'));
  field.form.requestSubmit();
  await rest();
  expect(toWorker.mock.calls[0][0].request).toEqual({ id: 'Laptop', name: 'Kitchen' });
  expect(all('[role=alert]')[0].textContent).toContain('That device is no longer listed.');
  expect(all('input')[0].value).toBe('Kitchen');
});
