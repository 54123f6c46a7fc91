// Starts real WebDAV servers on loopback, each over an empty temporary folder.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { requireTool } from '../../scripts/tools';

export const SERVER_KINDS = ['rclone', 'apache'] as const;
export type ServerKind = (typeof SERVER_KINDS)[number];

export const LOGIN = { user: 'writer', password: 'pässword 1' };

const APACHE_MODULES =
  'mpm_event authn_core authn_file authz_core authz_user auth_basic dav dav_fs';

const commandLines = {
  rclone: (home: string, root: string, port: number) => [
    ...['serve', 'webdav', root, '--addr', `127.0.0.1:${port}`],
    ...['--user', LOGIN.user, '--pass', LOGIN.password],
    ...['--config', path.join(home, 'rclone.conf'), '--cache-dir', home],
  ],

  apache(home: string, root: string, port: number) {
    const digest = createHash('sha1').update(LOGIN.password).digest('base64');
    writeFileSync(path.join(home, 'users'), `${LOGIN.user}:{SHA}${digest}\n`);
    const config = [
      ...APACHE_MODULES.split(' ').map(
        (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
      ),
      // Apache will not serve as root.
      ...(process.getuid?.() === 0 ? ['User nobody', 'Group nogroup'] : []),
      `ServerRoot "${home}"`,
      'ServerName 127.0.0.1',
      `Listen 127.0.0.1:${port}`,
      'DefaultRuntimeDir .',
      'PidFile httpd.pid',
      'ErrorLog "|/bin/cat"',
      'StartServers 1',
      'DavLockDB locks',
      `DocumentRoot "${root}"`,
      `<Directory "${root}">`,
      'Dav On',
      'AuthType Basic',
      'AuthName notes',
      'AuthUserFile users',
      'Require valid-user',
      '</Directory>',
    ];
    writeFileSync(path.join(home, 'httpd.conf'), config.join('\n'));
    return ['-f', path.join(home, 'httpd.conf'), '-DFOREGROUND'];
  },
};

async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function startServer(kind: ServerKind) {
  const home = mkdtempSync(path.join(tmpdir(), `flyleaf-${kind}-`));
  const root = path.join(home, 'files');
  mkdirSync(root);
  for (const folder of [home, root]) chmodSync(folder, 0o777);
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;

  // In a group of its own, because Apache signals its whole group when it stops.
  const child = spawn(requireTool(kind), commandLines[kind](home, root, port), { detached: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const exited = once(child, 'exit');
  const kill = () => child.kill();
  process.once('exit', kill);

  async function stop() {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  }

  const answers = () => fetch(origin, { method: 'HEAD' }).then(Boolean, () => false);
  for (const deadline = Date.now() + 30_000; !(await answers()); await delay(25)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${kind} did not start:\n${output}`);
  }
  /** `root` is for looking. Change files through WebDAV, since rclone caches what it has listed. */
  return { origin, root, stop };
}
