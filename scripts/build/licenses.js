const { readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');
const { Compilation, sources } = require('webpack');
const { packageOf, sourcesOf } = require('./sources');

function noticeOf(folder) {
  const read = (file) => readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => entry.name);
  if (!license && files.length === 0) throw new Error(`${name} is bundled but states no licence.`);
  const heading = `${name} ${version}${license ? ` (${license})` : ''}`;
  return [heading, ...files.sort().map(read)].join('\n\n');
}

/** Writes the licence of every package that the bundles draw on beside them. */
class LicensesPlugin {
  apply(compiler) {
    compiler.hooks.thisCompilation.tap('LicensesPlugin', (compilation) => {
      const step = { name: 'LicensesPlugin', stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL };
      compilation.hooks.processAssets.tap(step, () => {
        const files = sourcesOf(compilation.modules);
        const folders = new Set(files.flatMap((file) => packageOf(file)?.folder ?? []));
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        const text = ['Flyleaf includes the following software.', ...notices].join(
          `\n\n${'-'.repeat(80)}\n\n`,
        );
        compilation.emitAsset('THIRD-PARTY-LICENSES.txt', new sources.RawSource(`${text}\n`));
      });
    });
  }
}

module.exports = { LicensesPlugin };
