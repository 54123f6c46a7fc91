// npm start: webpack's watch mode, and a browser once the first build has succeeded.
const webpack = require('webpack');
const configure = require('../webpack.config');
const { openBrowser } = require('./open-browser');

const config = configure({}, { mode: 'development' });
let opened = false;

console.log('Building…');
webpack(config).watch({}, async (error, stats) => {
  if (error) throw error;
  console.log(stats.toString({ preset: 'errors-warnings', timings: true }));
  if (opened || stats.hasErrors()) return;
  opened = true;
  await openBrowser(config.output.path, 'development');
  console.log('Watching for changes. Reload the tab to see one; Ctrl+C stops.');
});
