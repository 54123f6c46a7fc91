import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { choose, exportAll, importResult, writeFiles } from '../transfer/options-page';
import {
  joplinId,
  joplinItem,
  lexical,
  snItem,
  snZipOf,
  superText,
  tarOf,
} from '../transfer/other-apps';
import { dataUrl, pathOf, png } from '../transfer/pictures';
import { expect, test } from './harness';

test('Standard Notes, Joplin and a tgz come in by Options, and once only by a drop', async ({
  profile,
  page,
  context,
  newFolder,
}) => {
  const [inSuper, inJoplin] = [png(1), png(2)];
  const joplin = {
    ...joplinItem(1, 1, `Shed\n\n![door](:/${joplinId(2)})`),
    ...joplinItem(2, 4, 'door.png', { mime: 'image/png' }),
    [`resources/${joplinId(2)}.png`]: inJoplin,
  };
  const takeout = gzipSync(
    tarOf({
      'Takeout/Übersicht.html': '<!doctype html><h1>Archiv</h1>',
      'Takeout/Notizen/Brot.json': { title: 'Brot', textContent: 'Mehl' },
      // More than a scratch file keeps in memory.
      'Takeout/Fotos/a.png': png(3, Buffer.alloc(17 * 1024 * 1024)),
    }),
  );
  const picture = {
    type: 'inline-file',
    src: dataUrl(inSuper),
    mimeType: 'image/png',
    fileName: 'bed',
  };
  const files = {
    'backup.zip': snZipOf([
      snItem(1, 'Note', { title: 'Jobs', text: superText(lexical('paragraph', ['Dig']), picture) }),
      snItem(2, 'SN|ItemsKey', { itemsKey: '5ec2e7' }),
    ]),
    'notes.jex': tarOf(joplin),
    'takeout.tgz': takeout,
    'cut.tgz': takeout.subarray(0, -20),
  };

  const options = await profile.openOptions();
  const result = await choose(options, files);
  await expect(result).toHaveText(/^Imported 3 notes\. Stored 2 pictures\./);
  for (const part of ['SN|ItemsKey', 'Übersicht.html', 'cut.tgz', 'archive is damaged']) {
    await expect(result).toContainText(part);
  }
  expect((await exportAll(options)).notes).toMatchObject({
    'Brot.md': '# Brot\n\nMehl',
    'Jobs.md': `# Jobs\n\nDig\n\n![bed](${pathOf(inSuper)})`,
    'Shed.md': `# Shed\n\n![door](${pathOf(inJoplin)})`,
  });

  await page.bringToFront();
  const folder = writeFiles(newFolder(), files);
  const dropped = [
    writeFiles(newFolder(), joplin),
    ...Object.keys(files).map((name) => path.join(folder, name)),
  ];
  const session = await context.newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const data = { items: [], files: dropped, dragOperationsMask: 1 };
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 200, data });
  }
  await expect(importResult(page)).toHaveText(/^Nothing imported\. 4 were already here\./);
  await expect(page.getByRole('option')).toHaveCount(3);
});
