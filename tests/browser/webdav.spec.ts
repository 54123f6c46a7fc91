import { randomBytes } from 'node:crypto';
import { newNoteId, secureBytes } from '../../src/notes/random-id';
import { recordOf } from '../webdav/records';
import { connectServer, LOOPBACK, serverStatus, submitServer } from '../webdav/steps';
import { syncAndWait, test } from '../webdav/steps';
import { expect, expectEditorText, expectSaved, placeCaret } from './harness';
import { addNotes, button, row } from './notebook';
import { drawingOf, storePicture } from './stored-pictures';
import { previewOf } from './writing-helpers';

async function type(page, at, text) {
  await placeCaret(page, at);
  await page.keyboard.type(text);
  await expectSaved(page);
}

/** Makes the last pass two minutes old, which is still too soon for the alarm. */
function ageLastPass() {
  return new Promise((resolve) => {
    const opening = indexedDB.open('flyleaf');
    opening.onsuccess = () => {
      const state = opening.result.transaction('state', 'readwrite').objectStore('state');
      const reading = state.get('sync.reports');
      reading.onsuccess = () => {
        for (const report of Object.values<{ succeededAt?: number }>(reading.result)) {
          report.succeededAt &&= report.succeededAt - 120_000;
        }
        state.put(reading.result, 'sync.reports');
      };
      state.transaction.oncomplete = () => resolve(opening.result.close());
    };
  });
}

for (const [kind, passphrase] of [
  ['apache', ''],
  ['rclone', 'correct horse'],
] as const) {
  test(`two devices sync through ${kind}, ${passphrase ? 'encrypted' : 'plain'}`, async ({
    launch,
    davFolder,
  }) => {
    const folder = await davFolder(kind);
    const { relay } = folder;
    const [first, second] = [await launch(LOOPBACK), await launch(LOOPBACK)];
    const [optionsA, optionsB] = [await first.openOptions(), await second.openOptions()];
    await connectServer(optionsA, folder.url, { passphrase });
    await folder.change('PUT', 'theirs.md', 'Not ours');
    const [a, b] = [await first.newTab(), await second.newTab()];
    const syncBoth = async () => {
      for (const page of [a, b, a]) await syncAndWait(page);
    };

    await test.step('a note goes up unasked, and reaches a new device', async () => {
      await addNotes(a, '# Trip\n\nmiddle\n');
      await expect.poll(folder.records).toHaveLength(1);
      await submitServer(optionsB, folder.url, { passphrase: 'another' });
      await expect(serverStatus(optionsB)).toHaveText(/^Not connected.*passphrase/);
      await connectServer(optionsB, folder.url, { passphrase });
      await row(b, 'Trip').click();
      await expectEditorText(b, '# Trip\n\nmiddle\n');
    });

    await test.step('edits made while the server is down merge', async () => {
      relay.meddle = () => ({ status: 502 });
      await type(a, 8, 'from A ');
      await type(b, undefined, 'from B');
      await syncBoth();
      await expect(serverStatus(optionsA)).toHaveText(/last sync failed.*unreachable/);
      relay.meddle = undefined;
      await syncBoth();
      for (const page of [a, b]) await expectEditorText(page, '# Trip\n\nfrom A middle\nfrom B');
      expect(folder.records()).toHaveLength(1);
    });

    await test.step('a cut upload and a cut listing lose nothing', async () => {
      const large = `Large\n${randomBytes(150_000).toString('base64').replace(/.{76}/g, '$&\n')}`;
      relay.meddle = ({ method }) => method === 'PUT' && 'cut request';
      await addNotes(a, large);
      await syncBoth();
      await expect(b.getByRole('option')).toHaveCount(1);
      relay.meddle = ({ method }) => method === 'PROPFIND' && 'cut answer';
      await syncBoth();
      await expect(serverStatus(optionsB)).toHaveText(/last sync failed/);
      relay.meddle = undefined;
      await syncBoth();
      await row(b, 'Large').click();
      await expectEditorText(b, large);
      await expect(a.getByRole('status', { name: 'Sync status' })).toHaveText(/^Sent to sync/);
    });

    await test.step('a tampered file is reported, and then mended by a device that has it', async () => {
      const before = folder.records();
      await addNotes(a, 'Secret plan');
      await syncAndWait(a);
      await syncAndWait(a);
      const name = folder.records().find((it) => !before.includes(it))!;
      const bytes = folder.read(name);
      bytes[bytes.length - 20] ^= 1;
      await folder.change('PUT', name, bytes);
      await syncAndWait(b);
      await expect(serverStatus(optionsB)).toHaveText(/1 file on the server.*No note was changed/);
      await expect(b.getByRole('option')).toHaveCount(2);
      expect(folder.read(name)).toEqual(bytes);
      await syncBoth();
      await expect(row(b, 'Secret plan')).toBeVisible();
      await expect(serverStatus(optionsB)).not.toHaveText(/file on the server/);
    });

    await test.step('a deletion travels, and files that are not ours stay', async () => {
      await b.getByRole('button', { name: 'Delete note' }).click();
      await expect(row(b, 'Large')).toHaveCount(0);
      await syncBoth();
      await expect(row(a, 'Large')).toHaveCount(0);
      expect(String(folder.read('theirs.md'))).toBe('Not ours');
    });

    await test.step('a deleted folder comes back whole, and an idle pass is one request', async () => {
      const records = folder.records();
      await folder.change('DELETE', '');
      await syncBoth();
      expect(folder.names()).toEqual([...records, 'flyleaf.json'].sort());
      for (const page of [a, b]) await expect(page.getByRole('option')).toHaveCount(2);
      relay.takeMethods();
      await syncAndWait(a);
      expect(relay.takeMethods()).toEqual(['PROPFIND']);
    });

    await test.step('a picture crosses, although its first upload is cut', async () => {
      const { bytes, picture, link } = drawingOf(200_000);
      await addNotes(a, `Sketch\n\n${link}`);
      await syncBoth();
      await row(b, 'Sketch').click();
      await button(b, 'Preview').click();
      await expect(previewOf(b)).toContainText('Picture missing');
      relay.meddle = ({ method }) => method === 'PUT' && 'cut request';
      await storePicture(a, bytes, picture);
      await syncAndWait(a);
      await expect(serverStatus(optionsA)).toHaveText(/^Connected.*Pictures are held up/);
      relay.meddle = undefined;
      await syncBoth();
      await expect(previewOf(b).getByRole('img')).toHaveJSProperty('naturalWidth', 80);
      await expect(a.getByRole('status', { name: 'Sync status' })).toHaveText('Sent to sync');
      const [name, ...others] = folder.names().filter((it) => it.startsWith('pic1.'));
      const showing = [name.includes(picture.file.slice(0, 8)), folder.read(name).includes('<svg')];
      expect([showing, others]).toEqual([[!passphrase, !passphrase], []]);
    });
  });
}

test('a pass shows progress, resumes on an alarm after a stop, and obeys Retry-After', async ({
  launch,
  davFolder,
}) => {
  const folder = await davFolder('apache');
  const { relay } = folder;
  const profile = await launch(LOOPBACK);
  const options = await profile.openOptions();
  await connectServer(options, folder.url);
  const addNote = async (text: string) => {
    const { id, hash, bytes } = await recordOf(newNoteId(secureBytes), text);
    await folder.change('PUT', `n1.${id}.${hash}`, bytes);
  };
  for (let index = 0; index < 250; index++) await addNote(`Note ${index}`);
  const reads = () => relay.requests.filter(({ method }) => method === 'GET').length;

  relay.takeMethods();
  relay.meddle = () => reads() > 200 && 'hang';
  await options.evaluate(() => void chrome.runtime.sendMessage({ name: 'sync.now' }).catch(String));
  await expect(serverStatus(options)).toHaveText(/Syncing: 200 of 250/);
  await expect.poll(reads).toBe(206);
  await profile.stopWorker();
  relay.meddle = undefined;
  relay.takeMethods();
  // The worker left an alarm for half a minute from now. An unpacked extension may ring it sooner.
  await options.evaluate(async () => {
    for (const { name } of await chrome.alarms.getAll()) {
      if (name.includes('server')) await chrome.alarms.create(name, { when: Date.now() });
    }
  });
  await expect(serverStatus(options)).toHaveText(/Last synced/);
  expect(reads()).toBe(50);
  const page = await profile.newTab();
  await expect(page.getByRole('option').first()).toHaveAttribute('aria-setsize', '250');

  relay.takeMethods();
  relay.meddle = () => ({ status: 429, headers: { 'Retry-After': '6' } });
  await syncAndWait(page);
  await expect(serverStatus(options)).toHaveText(/busy/);
  relay.meddle = undefined;
  await addNote('Latecomer');
  await page.getByRole('button', { name: 'Sync now' }).click();
  await expect(page.getByRole('option').first()).toHaveAttribute('aria-setsize', '251');
  const [refused, next] = relay.requests;
  expect(next.at - refused.at).toBeGreaterThanOrEqual(6000);

  await test.step('a tab that opens looks for changes when the last pass is old', async () => {
    await expect(serverStatus(options)).toHaveText(/Last synced/);
    await addNote('While away');
    await profile.stopWorker();
    await options.evaluate(ageLastPass);
    const reopened = await profile.newTab();
    await expect(reopened.getByRole('option').first()).toHaveAttribute('aria-setsize', '252');
  });
});
