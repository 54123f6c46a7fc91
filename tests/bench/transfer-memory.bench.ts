import { execFile } from 'node:child_process';
import { randomBytes, randomFillSync } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { Profile } from '../browser/harness';
import { button } from '../browser/notebook';
import { importResult } from '../transfer/options-page';
import { enexNote, media, png, resource } from '../transfer/pictures';
import { bench, expect, figure } from './rig';

const MB = 1024 * 1024;
const TOTAL_MB = Number(process.env.FLYLEAF_PICTURES_MB ?? 1024);
if (!(TOTAL_MB >= 1)) throw new Error('FLYLEAF_PICTURES_MB must be 1 or more.');
const MOST_EXTRA_MB = 300;
const PATIENCE = { timeout: 20 * 60_000 };

/** Screenshots and photos, and now and then one near the limit. */
const SIZES: number[] = [];
for (let left = TOTAL_MB; left > 0; left -= SIZES.at(-1)!) {
  SIZES.push(Math.min(left, SIZES.length % 40 === 20 ? 19 : [0.25, 1, 4][SIZES.length % 3]));
}
const noise = randomBytes(19 * MB);
const pictureOf = (megabytes: number) =>
  png(128, randomFillSync(noise, 0, 16).subarray(0, megabytes * MB));

function writeVault(output: (bytes: Uint8Array, last: boolean) => void) {
  const zip = new Zip((_, bytes, last) => output(bytes, last));
  for (const [index, size] of SIZES.entries()) {
    for (const [name, bytes] of [
      [`${index}.md`, Buffer.from(`# Note ${index}\n\n![[${index}.png]]`)],
      [`files/${index}.png`, pictureOf(size)],
    ] as const) {
      const file = new ZipPassThrough(name);
      zip.add(file);
      file.push(bytes, true);
    }
  }
  zip.end();
}

/** Adds a row for how far the resident memory of all the browser's processes rose during `work`. */
async function measure(what: string, profile: Profile, work: () => Promise<unknown>) {
  const session = await profile.browserSession();
  async function residentMegabytes() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const ids = processInfo.map(({ id }) => id).join();
    const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', ids]);
    return stdout.split('\n').reduce((sum, kilobytes) => sum + Number(kilobytes), 0) / 1024;
  }
  // A browser goes on starting for a while after its first page is there.
  await delay(3000);
  const before = await residentMegabytes();
  const start = performance.now();
  let [peak, isDone] = [before, false];
  const working = work().finally(() => (isDone = true));
  async function watch() {
    for (; !isDone; await delay(200)) peak = Math.max(peak, await residentMegabytes());
  }
  await Promise.all([working, watch()]);
  // The table comes only at the end, minutes later.
  console.log(`${what}: from ${Math.round(before)} to ${Math.round(peak)} MB`);
  figure(`${what}, ${TOTAL_MB} MB of pictures: extra memory`, peak - before, 'MB', MOST_EXTRA_MB);
  figure(`${what}, ${TOTAL_MB} MB of pictures: time`, (performance.now() - start) / 1000, 's');
}

async function measureImport(what: string, profile: Profile, file: string) {
  const page = await profile.openOptions();
  await measure(what, profile, async () => {
    await page.getByLabel('Import files').setInputFiles(file);
    await expect(importResult(page)).not.toBeEmpty(PATIENCE);
  });
  const count = SIZES.length;
  await expect(importResult(page)).toContainText(
    `Imported ${count} notes. Stored ${count} pictures.`,
  );
}

bench('pictures: a vault in, an export out, and a restore', async ({ launch, newFolder }) => {
  const [vault, exported] = ['vault.zip', 'export.zip'].map((name) => path.join(newFolder(), name));
  writeVault((bytes) => appendFileSync(vault, bytes));
  const profile = await launch();
  await measureImport('Importing a vault', profile, vault);

  // Or what the import left in memory would hide what the export takes.
  await profile.relaunch();
  const page = await profile.openOptions();
  await measure('Export all', profile, async () => {
    const started = page.waitForEvent('download', PATIENCE);
    await button(page, 'Export all').click();
    const result = page.getByRole('status', { name: 'Export result' });
    await expect(result).toHaveText(/^Exported|failed/, PATIENCE);
    expect(await result.innerText()).toContain(`with ${SIZES.length} pictures`);
    await (await started).saveAs(exported);
  });
  expect(statSync(exported).size).toBeGreaterThan(TOTAL_MB * MB);
  await profile.quit();

  await measureImport('Restoring', await launch(), exported);
});

bench('pictures: a zip in a zip, as Notion exports', async ({ launch, newFolder }) => {
  const file = path.join(newFolder(), 'export.zip');
  const outer = new Zip((_, bytes) => appendFileSync(file, bytes));
  const inner = new ZipDeflate('Part-1.zip', { level: 0 });
  outer.add(inner);
  writeVault((bytes, last) => inner.push(bytes, last));
  outer.end();
  await measureImport('Importing a zip in a zip', await launch(), file);
});

bench('pictures: an Evernote notebook', async ({ launch, newFolder }) => {
  const file = path.join(newFolder(), 'notebook.enex');
  appendFileSync(file, '<en-export>');
  for (const [index, size] of SIZES.entries()) {
    const bytes = pictureOf(size);
    appendFileSync(file, enexNote(`Note ${index}`, media(bytes), resource(bytes, `${index}.png`)));
  }
  appendFileSync(file, '</en-export>');
  await measureImport('Importing from Evernote', await launch(), file);
});

bench('pictures: a gzipped tar', async ({ launch, newFolder }) => {
  const [vault, file] = ['vault', 'vault.tgz'].map((name) => path.join(newFolder(), name));
  mkdirSync(vault);
  for (const [index, size] of SIZES.entries()) {
    writeFileSync(path.join(vault, `${index}.md`), `# Note ${index}\n\n![[${index}.png]]`);
    writeFileSync(path.join(vault, `${index}.png`), pictureOf(size));
  }
  await promisify(execFile)('tar', ['-czf', file, '-C', vault, '.']);
  rmSync(vault, { recursive: true });
  await measureImport('Importing a gzipped tar', await launch(), file);
});
