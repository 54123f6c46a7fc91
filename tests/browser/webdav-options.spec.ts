import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { LOGIN } from '../webdav/servers';
import { connectServer, LOOPBACK, serverStatus, submitServer } from '../webdav/steps';
import { syncAndWait, test } from '../webdav/steps';
import { expect, expectAccessible } from './harness';
import { addNotes } from './notebook';

test('Options names each failure to connect, and keeps the credentials to itself', async ({
  launch,
  davFolder,
  serve,
}) => {
  const folder = await davFolder('apache');
  const site = await serve({
    '/page/': '<h1>Not WebDAV</h1>',
    '/moved/': (_request, response) => response.writeHead(307, { location: '/elsewhere/' }).end(),
    '/dropped/': (request) => request.socket.destroy(),
  });
  const profile = await launch(LOOPBACK);
  await profile.context.addCookies([{ name: 'session', value: 'of the website', url: folder.url }]);
  const options = await profile.openOptions();
  const status = serverStatus(options);
  await expect(status).toHaveText('Not connected');

  await test.step('plain HTTP and a denied permission stop it before any request', async () => {
    // Every request for access is denied here, so nothing can be sent.
    await options.evaluate(() => {
      const asked = ((self as unknown as { asked: unknown[] }).asked = [] as unknown[]);
      chrome.permissions.request = (async (access) => void asked.push(access)) as never;
    });
    const asked = () => options.evaluate(() => Reflect.get(self, 'asked'));
    await submitServer(options, 'http://nas.invalid:5005/notes');
    await expect(status).toHaveText(/^Not connected.*plain HTTP/);
    expect(await asked()).toEqual([]);
    await expectAccessible(options);

    const consent = options.getByRole('checkbox', { name: 'Allow plain HTTP' });
    await consent.check();
    await options.getByRole('button', { name: 'Connect' }).click();
    await expect(status).toHaveText(/^Not connected.*not allowed to reach nas\.invalid/);
    expect(await asked()).toEqual([{ origins: ['http://nas.invalid/*'] }]);
    await options.getByLabel('Server URL').fill('http://other.invalid/');
    await expect(consent).not.toBeChecked();
    await options.reload();
  });

  await test.step('failures', async () => {
    const expectRefusal = async (cause: RegExp, url: string, more = {}) => {
      await submitServer(options, url, more);
      await expect(status).toHaveText(new RegExp(`^Not connected.*${cause.source}`));
    };
    await expectRefusal(/unreachable/, site.url('/dropped'));
    await expectRefusal(/not a WebDAV folder/, site.url('/page'));
    await expectRefusal(/redirect/, site.url('/moved'));
    expect(site.requests).not.toContain('/elsewhere/');
    await expectRefusal(/Wrong password/, folder.url, { password: 'a guess' });
    expect(folder.relay.takeMethods()).toEqual(['PROPFIND']);
    folder.relay.meddle = ({ method }) => method === 'PUT' && { status: 507 };
    await expectRefusal(/no room/, folder.url);
    folder.relay.meddle = undefined;
  });

  const page = await profile.newTab();
  await addNotes(page, 'A note');
  await options.bringToFront();
  await connectServer(options, folder.url, { passphrase: 'open sesame' });
  await expectAccessible(options);
  expect(folder.relay.requests.filter(({ headers }) => headers.cookie)).toEqual([]);

  await test.step('no secret is in synced storage, in reach of a content script, or exported', async () => {
    const download = options.waitForEvent('download');
    await options.getByRole('button', { name: 'Export all' }).click();
    const files = unzipSync(readFileSync(await (await download).path()));
    const areas = await options.evaluate(() =>
      Promise.all([chrome.storage.sync.get(), chrome.storage.local.get()]),
    );
    const exposed = JSON.stringify([areas, Object.values(files).map((file) => strFromU8(file))]);
    expect(exposed).toContain('A note');
    for (const secret of [LOGIN.password, 'open sesame', folder.url]) {
      expect(exposed).not.toContain(secret);
    }
  });

  await test.step('the connection outlasts a restart, until it is forgotten', async () => {
    await profile.relaunch();
    const reopened = await profile.openOptions();
    await expect(reopened.getByLabel('Server URL')).toHaveValue(`${folder.url}/`);
    await addNotes(await profile.newTab(), 'Another');
    await syncAndWait(reopened);
    expect(folder.records()).toHaveLength(2);

    await reopened.getByRole('button', { name: 'Forget server' }).click();
    await expect(serverStatus(reopened)).toHaveText('Not connected');
    folder.relay.takeMethods();
    await syncAndWait(reopened);
    expect(folder.relay.takeMethods()).toEqual([]);
    expect(folder.records()).toHaveLength(2);
  });
});
