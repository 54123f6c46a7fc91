const path = require('node:path');
const { WebpackError } = require('webpack');
const { packageOf, sourcesOf } = require('./sources');

/**
 * Fails the build when what some entries load at once breaks a rule. A rule has a `title`, its
 * `entries`, the `packages` and `paths` that they must not hold, and an optional `budget` in bytes,
 * towards which the entries' pages count too, as one may hold a style sheet.
 */
class BundleGuard {
  constructor(rules) {
    this.rules = rules;
  }

  apply(compiler) {
    compiler.hooks.thisCompilation.tap('BundleGuard', (compilation) => {
      compilation.hooks.afterSeal.tap('BundleGuard', () => {
        const faults = this.rules.flatMap((rule) => findFaults(compilation, rule));
        compilation.errors.push(...faults.map((fault) => new WebpackError(fault)));
      });
    });
  }
}

function findFaults(compilation, { title, entries, packages, paths, budget }) {
  const { context, optimization } = compilation.options;
  const chunks = entries.flatMap((name) => compilation.entrypoints.get(name)?.chunks ?? []);
  const modules = chunks.flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk));

  const banned = sourcesOf(modules).flatMap((file) => {
    const name = packageOf(file)?.name;
    if (name) return packages.filter((it) => it === name || name.startsWith(`${it}/`));
    const own = path.relative(context, file).replaceAll('\\', '/');
    return paths.some((pattern) => pattern.test(own)) ? [own] : [];
  });
  const faults = [...new Set(banned)].map((name) => `${title} must not hold ${name}.`);

  const pages = entries.map((name) => `${name}.html`).filter((it) => compilation.getAsset(it));
  const files = [...chunks.flatMap((chunk) => [...chunk.files]), ...pages];
  const size = files.reduce((sum, file) => sum + compilation.getAsset(file).source.size(), 0);
  if (optimization.minimize && size > budget) {
    faults.push(`${title} is ${size} bytes (${files.join(', ')}), over its budget of ${budget}.`);
  }
  return faults;
}

module.exports = { BundleGuard };
