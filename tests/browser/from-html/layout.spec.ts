import path from 'node:path';
import { promisify } from 'node:util';
import { chromium, type Page } from '@playwright/test';
import webpack from 'webpack';
import { requireTool } from '../../../scripts/tools';
import { expect, test } from '../harness';
import { quietFlags } from '../harness/chromium-flags';

const FIRST_SEED = Number(process.env.FLYLEAF_HTML_SEED ?? 1);
const DOCUMENTS = Number(process.env.FLYLEAF_HTML_DOCUMENTS ?? 300);
const AT_ONCE = 100;

/** The converter and the preview's renderer as one script, which the extension has no use for. */
async function bundle(folder: string): Promise<string> {
  const stats = await promisify(webpack)({
    mode: 'none',
    entry: path.join(__dirname, 'in-page.ts'),
    output: { path: folder, asyncChunks: false },
    resolve: { extensions: ['.ts', '.js'] },
    module: {
      rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }],
    },
  });
  expect(stats.toJson('errors-only').errors).toEqual([]);
  return path.join(folder, 'main.js');
}

/** The bullet or number of each `<li>`, in the page's order, as the browser has laid it out. */
async function listMarkers(page: Page): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  const { documents, strings } = await session.send('DOMSnapshot.captureSnapshot', {
    computedStyles: [],
  });
  await session.detach();
  const [{ nodes, layout }] = documents;
  const nameOf = (node: number) => strings[nodes.nodeName[node]];
  const markers = new Map<number, string>();
  for (const [index, node] of layout.nodeIndex.entries()) {
    const text = strings[layout.text[index]];
    if (text && nameOf(node) === '::marker') markers.set(nodes.parentIndex[node], text);
  }
  return nodes.nodeName.flatMap((_, node) =>
    nameOf(node) === 'LI' ? (markers.get(node) ?? '') : [],
  );
}

test('the markdown of generated HTML shows what the browser showed of it', async ({
  newFolder,
}) => {
  test.setTimeout(90_000 + DOCUMENTS * 100);
  const script = await bundle(newFolder());
  const browser = await chromium.launch({
    executablePath: requireTool('chromium'),
    args: quietFlags,
  });
  try {
    const page = await browser.newPage();
    await page.setContent('<!doctype html>');
    await page.addScriptTag({ path: script });
    const faults = [];
    for (let done = 0; done < DOCUMENTS; done += AT_ONCE) {
      const length = Math.min(AT_ONCE, DOCUMENTS - done);
      const seeds = Array.from({ length }, (_, index) => FIRST_SEED + done + index);
      await page.evaluate((seeds) => window.layOut(seeds), seeds);
      faults.push(...(await page.evaluate((all) => window.faults(all), await listMarkers(page))));
    }
    const shortest = faults.sort((a, b) => a.html.length - b.html.length).slice(0, 5);
    expect(shortest, `${faults.length} of ${DOCUMENTS} documents differ`).toEqual([]);
  } finally {
    await browser.close();
  }
});
