import path from 'node:path';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import webpack from 'webpack';
import configure from '../../../webpack.config';

let bundle: Promise<string> | undefined;

async function build() {
  const { context, module, resolve } = configure({}, { mode: 'production' });
  const folder = path.join(context, '.cache/bench');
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
