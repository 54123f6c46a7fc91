const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { BundleGuard } = require('./bundle-guard');
const { bundleRules } = require('./bundle-rules');
const { writeFolder } = require('./variants');

const library = 'export const run = () => self.close();';

async function errorsOf(name, source) {
  const context = writeFolder(mkdtempSync(path.join(tmpdir(), 'flyleaf-')), {
    'main.js': source,
    'node_modules/marked/index.js': library,
    'node_modules/@vue/reactivity/index.js': library,
    'src/state/notebook.js': library,
  });
  const stats = await promisify(webpack)({
    mode: 'production',
    context,
    entry: { [name]: './main.js' },
    output: { path: path.join(context, 'dist') },
    optimization: { minimizer: [] },
    plugins: [new BundleGuard(bundleRules)],
  });
  rmSync(context, { recursive: true });
  return stats.compilation.errors.map(({ message }) => message);
}

jest.setTimeout(60_000);

test.each([
  ['newtab', 'marked', "The new tab's start-up bundle must not hold marked."],
  ['background', '@vue/reactivity', 'The background bundle must not hold @vue.'],
  [
    'background',
    './src/state/notebook',
    'The background bundle must not hold src/state/notebook.js.',
  ],
])('%s may not import %s', async (entry, request, error) => {
  expect(await errorsOf(entry, `import { run } from '${request}'; run();`)).toEqual([error]);
});

test('the new tab may load a library on demand', async () => {
  expect(await errorsOf('newtab', "import('marked').then((it) => it.run());")).toEqual([]);
});

test('the new tab may not outgrow its budget', async () => {
  const errors = await errorsOf('newtab', `self.name = '${'x'.repeat(bundleRules[0].budget)}';`);
  expect(errors).toEqual([expect.stringContaining('over its budget')]);
});
