const path = require('node:path');

const easymde = path.dirname(require.resolve('easymde/package.json'));
const itsMarked = path.dirname(require.resolve('marked/package.json', { paths: [easymde] }));

/** What EasyMDE loads for features that Flyleaf does not use. Every new tab would parse it. */
const unused = [
  itsMarked,
  path.join(easymde, 'src/js/codemirror/tablist.js'),
  'codemirror-spell-checker',
  'codemirror/addon/display/autorefresh.js',
  'codemirror/addon/display/fullscreen.js',
  'codemirror/addon/edit/continuelist.js',
  'codemirror/addon/mode/overlay.js',
  'codemirror/addon/search/searchcursor.js',
  'codemirror/addon/selection/mark-selection.js',
  'codemirror/mode/gfm/gfm.js',
  'codemirror/mode/markdown/markdown.js',
  'codemirror/mode/xml/xml.js',
];

module.exports = Object.fromEntries(unused.map((name) => [name, false]));
