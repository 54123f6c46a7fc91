// With `npm install --global <git URL>`, npm prepares its temporary clone by installing that
// globally too, as a link. It then unpacks the package through the link and deletes the clone, which
// leaves nothing installed. This puts back the empty folder that npm meant to unpack into.
const { existsSync, mkdirSync, realpathSync, unlinkSync } = require('node:fs');
const path = require('node:path');

const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: stillLinking } = process.env;
const clone = realpathSync(path.join(__dirname, '..'));

if (prefix && !stillLinking && /_cacache[\\/]tmp[\\/]git-clone/.test(clone)) {
  const installed = path.join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules/flyleaf',
  );
  if (existsSync(installed) && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
