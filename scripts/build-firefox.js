// npm run build:firefox: dist/ with Firefox's manifest, in dist-firefox/.
const { forFirefox } = require('./build/manifests');
const { dist, readVariant, writeFolder } = require('./build/variants');

const folder = writeFolder(`${dist}-firefox`, readVariant(forFirefox));
console.log(`In Firefox, open about:debugging and load this as a temporary add-on:\n  ${folder}`);
