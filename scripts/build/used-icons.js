const { readFileSync } = require('node:fs');
const path = require('node:path');

/**
 * A loader that keeps of @mdi/js the icons that one importer names. The minifier would drop the other
 * 7,000 as well, but only after reading their 2.7 MB once for every bundle.
 */
module.exports = function (icons) {
  const importer = path.join(
    this.rootContext,
    new URLSearchParams(this.resourceQuery).get('importer'),
  );
  this.addDependency(importer);
  const named = new Set(readFileSync(importer, 'utf8').match(/\bmdi\w+/g));
  return icons.replace(/^export var (mdi\w+) = .*\n?/gm, (line, name) =>
    named.has(name) ? line : '',
  );
};
