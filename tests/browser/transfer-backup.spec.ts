import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { choose, dumpOf, numbered, unpack } from '../transfer/options-page';
import { expect, expectAccessible, test, type Profile } from './harness';
import { button } from './notebook';

const DAY = 86_400_000;

/** Playwright takes over downloads and renames them. This hands them back to the browser. */
async function downloadInto(profile: Profile, folder: string) {
  await profile.quit();
  const file = path.join(profile.folder, 'Default/Preferences');
  const preferences = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...preferences, download: { default_directory: folder } }));
  await profile.relaunch();
  await (
    await profile.browserSession()
  ).send('Browser.setDownloadBehavior', { behavior: 'default' });
}

test('backs up daily, keeps seven days, and shows a failure', async ({ launch, newFolder }) => {
  const profile = await launch({ grant: { permissions: ['downloads'] } });
  const downloads = newFolder();
  await downloadInto(profile, downloads);
  const folder = path.join(downloads, 'Flyleaf backups');
  const backups = () => readdirSync(folder).filter((name) => name.endsWith('.zip'));
  const options = await profile.openOptions();
  const status = options.getByRole('status', { name: 'Backup status' });
  const change = async (text: string) =>
    expect(await choose(options, { [`${text}.md`]: text })).toHaveText(/^Imported 1 note/);
  const moveToDay = (day: number) => profile.context.clock.setSystemTime(Date.now() + day * DAY);

  await test.step('turning it on makes the first', async () => {
    await change('First');
    await options.getByLabel('Back up automatically').check();
    await expect(status).toHaveText(/^Last backup: /);
    expect(backups()).toEqual([expect.stringMatching(/^flyleaf-backup-\d{4}-\d\d-\d\d\.zip$/)]);
    expect(unpack(readFileSync(path.join(folder, backups()[0]))).notes).toEqual({
      'First.md': 'First',
    });
    await expectAccessible(options);
  });
  const [first] = backups();

  await test.step('the next day, two new tabs make one more', async () => {
    await change('Second');
    await moveToDay(1);
    const shown = await status.innerText();
    const tabs = await Promise.all([profile.newTab(), profile.newTab()]);
    await expect(status).not.toHaveText(shown);
    expect(backups()).toHaveLength(2);
    await Promise.all(tabs.map((tab) => tab.close()));
  });

  await test.step('the eighth removes the first, and no other file', async () => {
    writeFileSync(path.join(folder, 'flyleaf-backup-mine.zip'), '');
    for (let day = 2; day < 8; day++) {
      await moveToDay(day);
      await button(options, 'Back up now').click();
      await expect(status).toHaveText(/^Last backup: /);
    }
    expect(backups()).toHaveLength(7 + 1);
    expect(backups()).not.toContain(first);
    expect(backups().join(), 'a second backup on one day').not.toContain('(1)');
    expect(backups()).toContain('flyleaf-backup-mine.zip');
  });

  await test.step('seven more on one day remove no earlier day', async () => {
    const before = backups();
    for (let press = 1; press <= 7; press++) {
      await button(options, 'Back up now').click();
      await expect.poll(() => backups().length).toBe(before.length + press);
      await expect(status).toHaveText(/^Last backup: /);
    }
    expect(backups()).toEqual(expect.arrayContaining(before));
  });

  await test.step('a failure shows on the new tab until a backup works', async () => {
    renameSync(folder, `${folder} moved`);
    writeFileSync(folder, 'a file in the way');
    await change('Third');
    await moveToDay(8);
    const tab = await profile.newTab();
    await expect(tab.getByRole('alert')).toContainText('The last backup failed');
    await expect(status).toContainText('failed');
    rmSync(folder);
    await button(options, 'Back up now').click();
    await expect(status).toHaveText(/^Last backup: [^.]*$/);
  });
});

test('someone with many notes and no backup is led to the setting', async ({ profile }) => {
  const options = await profile.openOptions();
  await expect(await choose(options, { 'a.json': dumpOf(numbered(25)) })).toHaveText(
    /^Imported 25/,
  );
  const tab = await profile.newTab();
  const [opened] = await Promise.all([
    profile.context.waitForEvent('page'),
    button(tab, 'Set up a backup').click(),
  ]);
  await expect(opened.getByLabel('Back up automatically')).toBeInViewport();
  expect(await opened.evaluate(() => typeof chrome.permissions)).toBe('object');
});
