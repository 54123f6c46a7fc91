import { createHash } from 'node:crypto';
import path from 'node:path';
import { zipOf } from '../transfer/files';
import { choose, downloadFrom, dumpOf, exportAll } from '../transfer/options-page';
import { importResult, numbered, writeFiles } from '../transfer/options-page';
import { expect, expectAccessible, setEditorText, test } from './harness';
import { button } from './notebook';

const keepNote = (title: string, more = {}) => ({
  title,
  textContent: 'Text',
  createdTimestampUsec: 16e14,
  userEditedTimestampUsec: 17e14,
  ...more,
});

test('moves in from several apps, out, and into a fresh install', async ({ profile, launch }) => {
  const options = await profile.openOptions();
  const files = {
    'takeout.zip': zipOf({
      'Keep/a.json': keepNote('Pinned', { isPinned: true }),
      'Keep/b.json': keepNote('Binned', { isTrashed: true }),
      'Keep/photo.jpg': 'picture',
    }),
    'Café.txt': Buffer.from('Cr\xe8me \x96 br\xfbl\xe9e\r\n', 'latin1'),
    'notes.enex':
      '<en-export><note><title>Tasks</title><content><![CDATA[<en-note><div><en-todo checked="true"/>Done' +
      '<img src="https://example.com/a.png"/></div></en-note>]]></content></note></en-export>',
    'titles.json': dumpOf(['a/b', 'CON', '..', '---', 'Twin\none', 'Twin\ntwo']),
    '<b>broken.json': '{"activeNotes": [',
  };

  await test.step('the result counts and names', async () => {
    const result = await choose(options, files);
    await expect(result).toHaveText(/^Imported 9 notes\. 1 deleted note went to the trash\./);
    for (const part of ['photo.jpg', '<b>broken.json', 'JSON is damaged', 'windows-1252']) {
      await expect(result).toContainText(part);
    }
    await expectAccessible(options);
  });

  await test.step('importing twice makes no second copy', async () => {
    await expect(await choose(options, files)).toHaveText(/^Nothing imported\. 10 were already/);
  });

  const before = await exportAll(options);
  expect(before.notes).toMatchObject({
    'Café.md': '# Café\n\nCrème – brûlée\n',
    'Tasks.md': '# Tasks\n\n- [x] Done![](https://example.com/a.png)',
  });
  const names = 'CON_,Café,Pinned,Tasks,Twin (2),Twin,Untitled (2),Untitled,a b'.split(',');
  expect(Object.keys(before.notes).sort()).toEqual(names.map((name) => `${name}.md`));

  await test.step('a fresh install restores all of it, with no Undo', async () => {
    const fresh = await launch();
    const page = await fresh.openOptions();
    await expect(await choose(page, { 'x.zip': before.bytes })).toHaveText(/^Imported 9 notes/);
    await expect(button(page, 'Undo import')).toBeHidden();
    const after = await exportAll(page);
    expect(after.notes).toEqual(before.notes);
    expect({ ...after.manifest, exported: 0 }).toEqual({ ...before.manifest, exported: 0 });
    await expect((await fresh.newTab()).getByRole('option').first()).toHaveText(/^Pinned/);
  });
});

test('a folder, a pasted dump, Cancel, Undo and a full sync area', async ({
  profile,
  newFolder,
}) => {
  const options = await profile.openOptions();
  const result = importResult(options);
  const undo = async (count: number | string) => {
    await button(options, 'Undo import').click();
    await expect(result).toHaveText(`Import undone: ${count} notes removed.`);
  };

  await test.step('a folder', async () => {
    const vault = { 'a.md': '[b](deep/b.md)', 'deep/b.md': '# Bee', '.obsidian/app.json': '{}' };
    await options.getByLabel('Import a folder').setInputFiles(writeFiles(newFolder(), vault));
    await expect(result).toHaveText(/^Imported 2 notes/);
    expect((await exportAll(options)).notes['a.md']).toBe('# a\n\n[[Bee|b]]');
    await undo(2);
  });

  await test.step('a pasted dump', async () => {
    await options.getByText('Paste from Zenotes').click();
    await options.getByLabel('Zenotes dump').fill(JSON.stringify({ ZENOTES: dumpOf(['a', 'b']) }));
    await button(options, 'Import pasted text').click();
    await expect(result).toHaveText('Imported 2 notes.');
    await undo(2);
  });

  await test.step('Cancel keeps what was saved, and Undo takes it out', async () => {
    // While the test holds the store's lock, the import cannot get past its first portion.
    const lock = await options.evaluateHandle(
      () =>
        new Promise((held) =>
          navigator.locks.request('flyleaf', () => new Promise((release) => held({ release }))),
        ),
    );
    await choose(options, { 'many.json': dumpOf(numbered(300)) });
    await expect(options.getByRole('progressbar', { name: 'Saving' })).toBeVisible();
    await button(options, 'Cancel').click();
    await lock.evaluate(({ release }) => release());
    await expect(result).toHaveText(/^Imported 100 notes\. Cancelled\./);
    await undo(100);
    expect((await exportAll(options)).notes).toEqual({});
  });

  await test.step('what finds no room in sync is kept, and counted', async () => {
    const noise = (seed: string) =>
      createHash('shake256', { outputLength: 28_000 }).update(seed).digest('base64');
    await choose(options, { 'large.json': dumpOf(numbered(5).map(noise)) });
    await expect(result).toHaveText(/^Imported 5 notes\. 3 do not sync/);
    expect(Object.keys((await exportAll(options)).notes)).toHaveLength(5);
  });
});

test('on the new tab: a dropped folder, and one note out', async ({ page, context, newFolder }) => {
  await test.step('a drop on the editor imports, and types nothing', async () => {
    const folder = writeFiles(newFolder(), { 'vault/deep/One.md': 'a', 'Two.txt': 'b' });
    const files = ['vault', 'Two.txt'].map((name) => path.join(folder, name));
    const session = await context.newCDPSession(page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      const data = { items: [], files, dragOperationsMask: 1 };
      await session.send('Input.dispatchDragEvent', { type, x: 700, y: 200, data });
    }
    await expect(importResult(page)).toHaveText('Imported 2 notes.');
    await expect(page.getByRole('option')).toHaveCount(2);
    await expectAccessible(page);
    await button(page, 'Undo import').click();
    await expect(page.getByRole('option')).toHaveCount(0);
    await button(page, 'Close').click();
  });

  const text = '# Plans: \\<b>\n\n**Soon** <script>alert(1)</script>';
  await setEditorText(page, text);
  const command = async (name: string) => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill(name);
    await page.getByRole('option', { name }).first().click();
  };

  await test.step('as markdown', async () => {
    const { name, bytes } = await downloadFrom(page, () => command('as markdown'));
    expect([name, bytes.toString()]).toEqual(['Plans b.md', text]);
  });

  await test.step('as HTML', async () => {
    const { name, bytes } = await downloadFrom(page, () => command('as HTML'));
    expect(name).toBe('Plans b.html');
    expect(bytes.toString()).toContain('<strong>Soon</strong>');
    expect(bytes.toString()).not.toContain('<script');
  });

  await test.step('to the clipboard', async () => {
    await command('Copy this note');
    await expect(page.getByText('Note copied.')).toBeVisible();
    const search = page.getByRole('searchbox', { name: 'Search notes' });
    await search.press('ControlOrMeta+v');
    await expect(search).toHaveValue(/^# Plans: \\<b>\s+\*\*Soon\*\*/);
  });
});
