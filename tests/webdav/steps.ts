// What the WebDAV browser tests and the benchmark share.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { reasonToSkip } from '../../scripts/tools';
import { expect, test as base } from '../browser/harness';
import { startRelay } from './relay';
import { LOGIN, startServer, type ServerKind } from './servers';

export const LOOPBACK = { grant: { hosts: ['http://127.0.0.1/*'] } };

/** A folder on a real server, reached through a relay. */
async function startFolder(kind: ServerKind) {
  const server = await startServer(kind);
  const relay = await startRelay(server);
  const onDisk = (name = '') => path.join(server.root, 'notes', name);
  const authorization = `Basic ${Buffer.from(`${LOGIN.user}:${LOGIN.password}`).toString('base64')}`;
  return {
    relay,
    url: `${relay.origin}/notes`,
    names: () => readdirSync(onDisk()),
    records: () => readdirSync(onDisk()).filter((name) => /^[ne]1\./.test(name)),
    read: (name: string) => readFileSync(onDisk(name)),
    /** As another WebDAV client would, past the relay. */
    async change(method: 'PUT' | 'DELETE', name: string, body?: BodyInit) {
      const headers = { authorization };
      const answer = await fetch(`${server.origin}/notes/${name}`, { method, headers, body });
      expect(answer.ok).toBe(true);
    },
    async stop() {
      relay.close();
      await server.stop();
    },
  };
}

export type DavFolder = Awaited<ReturnType<typeof startFolder>>;

export const test = base.extend<{ davFolder(kind: ServerKind): Promise<DavFolder> }>({
  async davFolder({}, use) {
    const folders: DavFolder[] = [];
    await use(async (kind) => {
      const reason = reasonToSkip(kind);
      test.skip(Boolean(reason), reason);
      folders.push(await startFolder(kind));
      return folders.at(-1)!;
    });
    for (const folder of folders) await folder.stop();
  },
});

export const serverStatus = (options: Page) =>
  options.getByRole('status', { name: 'Server status' });

export async function submitServer(options: Page, url: string, more = {}) {
  const { user, password, passphrase } = { ...LOGIN, passphrase: '', ...more };
  await options.getByLabel('Server URL').fill(url);
  await options.getByLabel('User name').fill(user);
  await options.getByLabel('Password').fill(password);
  await options.getByLabel('Passphrase').fill(passphrase);
  await options.getByRole('button', { name: 'Connect' }).click();
}

/** Connects, and waits for the first pass to end. */
export async function connectServer(options: Page, url: string, more = {}) {
  await submitServer(options, url, more);
  await expect(serverStatus(options)).toHaveText(/^Connected.*Last synced/);
}

/** Runs a pass as the Sync now button does, and waits for its end, which the button does not show. */
export async function syncAndWait(page: Pick<Page, 'evaluate'>) {
  expect(await page.evaluate(() => chrome.runtime.sendMessage({ name: 'sync.now' }))).toEqual({});
}
