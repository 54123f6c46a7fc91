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
    const headers = { location: site.url('/signed') };
    folder.relay.meddle = ({ method }) => method === 'GET' && { status: 302, headers };
    await expectRefusal(/redirects downloads/, folder.url);
    expect(site.requests).not.toContain('/signed');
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

test('Connect keeps the saved secrets, and encrypts until told otherwise', async ({
  launch,
  davFolder,
}) => {
  const [first, second] = [await davFolder('rclone'), await davFolder('rclone')];
  const profile = await launch(LOOPBACK);
  await addNotes(await profile.newTab(), 'A private note');
  const options = await profile.openOptions();
  const status = serverStatus(options);
  await connectServer(options, first.url, { passphrase: 'open sesame' });
  await expect(status).toContainText('Created a new folder.');
  await options.reload();
  const [url, password] = [options.getByLabel('Server URL'), options.getByLabel('Password')];
  const connect = () => options.getByRole('button', { name: 'Connect' }).click();

  await test.step('unchanged', async () => {
    await expect(password).toHaveAttribute('placeholder', 'Saved');
    await expect(options.getByLabel('Passphrase')).toHaveAttribute('placeholder', 'Saved');
    await expectAccessible(options);
    await connect();
    await expect(status).toHaveText(/^Connected.*, encrypted\. Joined a folder with 1 note/);
  });

  await test.step('another server gets no saved password, and only encrypted notes', async () => {
    await url.fill(second.url);
    await expect(password).not.toHaveAttribute('placeholder');
    await connect();
    await expect(status).toHaveText(/^Not connected.*Wrong password.*saved server.*Last synced/);
    const logins = second.relay.requests.map(({ headers }) =>
      atob(headers.authorization!.slice(6)),
    );
    expect(logins).toEqual([`${LOGIN.user}:`]);
    await password.fill(LOGIN.password);
    await connect();
    await expect(status).toHaveText(/^Connected.*, encrypted\..*Last synced/);
    expect(second.records()).toEqual([expect.stringMatching(/^e1\./)]);
  });

  await test.step('the user says otherwise', async () => {
    await url.fill(`${second.url}-plain`);
    await options.getByLabel('Stop encrypting').check();
    await connect();
    await expect(status).toHaveText(/^Connected.*not encrypted.*Last synced/);
  });

  await test.step('the top of the drive', async () => {
    await url.fill(second.relay.origin);
    await connect();
    await expect(status).toContainText('Created a new folder. Flyleaf uses the folder “Flyleaf”');
    await expect(url).toHaveValue(`${second.relay.origin}/Flyleaf/`);
  });
});
