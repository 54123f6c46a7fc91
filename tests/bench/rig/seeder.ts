import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';
import configure from '../../../webpack.config';
import { root } from '../../browser/harness';

const folder = path.join(root, '.cache/bench');
let bundle: Promise<string> | undefined;

async function build() {
  const { context, module, resolve } = configure({}, { mode: 'production' });
  const stats = await promisify(webpack)({
    mode: 'none',
    context,
    module,
    resolve,
    entry: path.join(__dirname, 'seed-page.ts'),
    output: { path: folder, filename: 'seed.js', asyncChunks: false },
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  return readFileSync(path.join(folder, 'seed.js'), 'utf8');
}

/** Stores these notes, the last as the newest. `page` is any driver's page of the extension. */
export async function seedNotes(
  page: { evaluate(source: string): Promise<unknown> },
  texts: string[],
) {
  await page.evaluate(await (bundle ??= build()));
  for (let start = 0; start < texts.length; start += 500) {
    await page.evaluate(`seed(${JSON.stringify(texts.slice(start, start + 500))})`);
  }
}

export async function seedPictures(
  page: { evaluate(source: string): Promise<unknown> },
  pictures: Uint8Array[],
) {
  await page.evaluate(await (bundle ??= build()));
  await page.evaluate(`storePictures(${JSON.stringify(pictures.map((bytes) => [...bytes]))})`);
}

/** Where a profile seeded with these notes is kept, for as long as the storage code is the same. */
export async function keptProfile(texts: string[]) {
  const hash = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
  const current = path.join(folder, 'profiles', hash(await (bundle ??= build())));
  if (!existsSync(current)) rmSync(path.dirname(current), { recursive: true, force: true });
  return path.join(current, hash(JSON.stringify(texts)));
}
