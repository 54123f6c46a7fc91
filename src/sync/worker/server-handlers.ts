import * as v from 'valibot';
import { handle, type Handler } from '../../browser/messages';
import {
  ALL_SITES,
  dataConsent,
  dropAccess,
  hasAccess,
  hostAccess,
} from '../../browser/permissions';
import {
  serverConnection,
  serverCache,
  lastThrottled,
  withheldFiles,
  type ServerConnection,
} from '../../storage/sync-state/server';
import type { Store } from '../../storage/db/store';
import type { Remote } from '../remote';
import { connect } from '../remotes/webdav/connect';
import type { Network } from '../remotes/webdav/protocol/http';
import { connectServer, forgetServer } from '../remotes/webdav/messages';
import { webdav } from '../remotes/webdav/webdav';

const Form = v.object({
  url: v.string(),
  user: v.string(),
  password: v.string(),
  passphrase: v.string(),
  allowPlainHttp: v.boolean(),
  stopEncrypting: v.optional(v.boolean()),
});

const network: Network = { fetch: (url, init) => fetch(url, init), now: Date.now };

export async function loadServerRemote(store: Store): Promise<Remote | undefined> {
  const connection = await serverConnection.read(store);
  if (!connection) return undefined;
  const access = { ...hostAccess(connection.url), ...(connection.hasDataConsent && dataConsent()) };
  return webdav(store, connection, { ...network, hasAccess: () => hasAccess(access) });
}

export function serverHandlers(worker: {
  store(): Promise<Store>;
  refreshRemotes(): Promise<void>;
}): Handler[] {
  async function replaceConnection(next: ServerConnection | undefined) {
    const store = await worker.store();
    const previous = await serverConnection.read(store);
    await serverConnection.update(store, () => next);
    await serverCache.update(store, () => undefined);
    if (next?.id !== previous?.id) {
      await withheldFiles.update(store, () => []);
      await lastThrottled.update(store, () => undefined);
    }
    await worker.refreshRemotes();
    if (previous) await giveUpAccess(previous, next);
  }

  return [
    handle(connectServer, {
      from: 'page',
      parse: (request) => v.parse(Form, request),
      async run(form) {
        const saved = await serverConnection.read(await worker.store());
        const { found, ...connection } = await connect(form, network, saved);
        await replaceConnection({ ...connection, ...(dataConsent() && { hasDataConsent: true }) });
        return found;
      },
    }),
    handle(forgetServer, {
      from: 'page',
      parse: () => undefined,
      run: () => replaceConnection(undefined),
    }),
  ];
}

async function giveUpAccess(previous: ServerConnection, next: ServerConnection | undefined) {
  const consent = dataConsent();
  if (consent && !next) await dropAccess(consent).catch(console.warn);
  const access = hostAccess(previous.url);
  const stillNeeded = next && String(hostAccess(next.url).origins) === String(access.origins);
  if (stillNeeded || (await hasAccess(ALL_SITES))) return;
  // Access that a policy or the manifest grants cannot be given up, which is no failure of sync.
  await dropAccess(access).catch(console.warn);
}
