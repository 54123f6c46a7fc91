const { readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');

const source = path.join(__dirname, '../../src');

/**
 * A loader that keeps of @mdi/js the icons that src/ names. The minifier would drop the other 7,000
 * as well, but only after reading their 2.7 MB once for every bundle.
 */
module.exports = function (icons) {
  this.addContextDependency(source);
  const named = new Set(
    readdirSync(source, { recursive: true })
      .filter((file) => /\.(?:ts|vue)$/.test(file))
      .flatMap((file) => readFileSync(path.join(source, file), 'utf8').match(/\bmdi\w+/g) ?? []),
  );
  return icons.replace(/^export var (mdi\w+) = .*\n?/gm, (line, name) =>
    named.has(name) ? line : '',
  );
};
