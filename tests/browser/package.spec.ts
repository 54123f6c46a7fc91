import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { version } from '../../package.json';
import { writeFolder } from '../../scripts/build/variants';
import { expect, expectEditorText, expectSaved, root, setEditorText, test } from './harness';

function makeZips(folder: string, TZ = 'UTC') {
  execFileSync(process.execPath, ['scripts/package.js', folder], {
    cwd: root,
    env: { ...process.env, TZ },
  });
  return (store: string) => path.join(folder, `flyleaf-${version}-${store}.zip`);
}

test('the store zips are reproducible, and the unzipped Chrome one runs', async ({
  launch,
  newFolder,
}) => {
  const [first, second] = [makeZips(newFolder()), makeZips(newFolder(), 'Pacific/Auckland')];
  for (const store of ['chrome', 'firefox']) {
    expect(readFileSync(first(store)).equals(readFileSync(second(store))), store).toBe(true);
  }

  const files = unzipSync(readFileSync(first('chrome')));
  const text = (name: string) => new TextDecoder().decode(files[name]);
  expect(JSON.parse(text('manifest.json'))).not.toHaveProperty('key');
  expect(text('THIRD-PARTY-LICENSES.txt')).toMatch(/^vue \d.*\n\n.*MIT License/m);

  const profile = await launch({ extension: writeFolder(newFolder(), files) });
  const page = await profile.newTab();
  await setEditorText(page, 'From the store');
  await expectSaved(page);
  await expectEditorText(await profile.newTab(), 'From the store');
});

test('Mozilla’s linter finds no error in the Firefox zip', async ({ newFolder }) => {
  const zip = makeZips(newFolder())('firefox');
  const linter = path.join(root, 'node_modules/addons-linter/bin/addons-linter');
  const { stdout, status } = spawnSync(process.execPath, [linter, '--output', 'json', zip], {
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout).errors).toEqual([]);
  expect(status).toBe(0);
});

test('the tarball installs with no other package, and its command finds the build', async ({
  newFolder,
}) => {
  const folder = newFolder();
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`, { cwd: root });
  const run = (command: string) =>
    execSync(command, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();
  run(`npm install --offline --no-audit --prefix . ./flyleaf-${version}.tgz`);

  const flyleaf = path.join('node_modules', '.bin', 'flyleaf');
  const extension = run(`${flyleaf} --path`);
  expect(extension).toContain(path.join('node_modules', 'flyleaf', 'dist'));
  const manifest = JSON.parse(readFileSync(path.join(extension, 'manifest.json'), 'utf8'));
  expect(manifest).toMatchObject({ version, key: expect.any(String) });
  expect(() => run(`${flyleaf} --nonsense`)).toThrow("Unknown option '--nonsense'");
});
