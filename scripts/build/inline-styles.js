const { Compilation, sources, WebpackError } = require('webpack');
const { cutUnused } = require('./cut-unused');

const PLACE = '<style></style>';

/** Only comments and the space around lines go. Comments that start `/*!` carry a licence. */
const compact = (css) =>
  css
    .replace(/\/\*(?!!)[\s\S]*?\*\//g, '')
    .replace(/\s*\n\s*/g, '\n')
    .replace(/ (?=\{\n)|(?<=[{};,])\n/g, '');

/** Moves an entry's style sheet into the empty <style> of its page, which spares a request. */
class InlineStyles {
  constructor(entry) {
    this.entry = entry;
  }

  apply(compiler) {
    const [page, sheet] = [`${this.entry}.html`, `${this.entry}.css`];
    const step = { name: 'InlineStyles', stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE };
    compiler.hooks.thisCompilation.tap('InlineStyles', (compilation) => {
      compilation.hooks.processAssets.tap(step, () => {
        const [html, css] = [page, sheet].map((name) =>
          compilation.getAsset(name)?.source.source().toString(),
        );
        if (!css || !html?.includes(PLACE)) {
          const fault = `${page} needs an empty <style>, and ${sheet} to fill it with.`;
          return void compilation.errors.push(new WebpackError(fault));
        }
        const filled = html.replace(
          PLACE,
          () => `<style>${compact(cutUnused(sheet, css))}</style>`,
        );
        compilation.updateAsset(page, new sources.RawSource(filled));
        compilation.deleteAsset(sheet);
      });
    });
  }
}

module.exports = { InlineStyles };
