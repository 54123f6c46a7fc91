import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { button } from '../browser/notebook';
import { bytesOf } from './files';

export const importResult = (page: Page) => page.getByRole('status', { name: 'Import result' });

/** Chooses `{name: content}` in the file picker, and gives the status that will hold the result. */
export async function choose(page: Page, files: Record<string, unknown>) {
  await page.getByLabel('Import files').setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(bytesOf(content)),
    })),
  );
  return importResult(page);
}

export function writeFiles(folder: string, files: Record<string, unknown>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), bytesOf(content));
  }
  return folder;
}

export async function downloadFrom(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The notes of an export by file name, and its manifest. */
export function unpack(zip: Uint8Array) {
  const files = Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]);
  const { 'flyleaf.json': manifest, ...notes } = Object.fromEntries(files);
  return { notes, manifest: JSON.parse(manifest) };
}

export async function exportAll(page: Page) {
  const { bytes } = await downloadFrom(page, () => button(page, 'Export all').click());
  return { bytes, ...unpack(bytes) };
}

/** A dump in Zenotes' format, which imports each text exactly. */
export const dumpOf = (texts: string[]) => texts.map((body, id) => ({ id, body }));
export const numbered = (count: number) => Array.from({ length: count }, (_, n) => `Note ${n}`);
