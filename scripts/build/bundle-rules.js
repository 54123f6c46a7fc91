const needDom = ['dompurify', 'turndown', '@joplin/turndown-plugin-gfm', '@mozilla/readability'];
const preview = ['marked', 'marked-footnote', 'highlight.js', 'katex'];

/** Checked by BundleGuard in every build. */
const bundleRules = [
  {
    title: "The new tab's start-up bundle",
    entries: ['snapshot', 'newtab'],
    budget: 450_000,
    packages: [...needDom, ...preview, 'diff', 'fflate', 'yaml', 'chardet', 'saxes', 'nspell'],
    paths: [
      /^src\/(features\/(transfer|capture)|sync\/remotes)\/(?!for-notebook)/,
      /^src\/markdown\/render\/.*\.ts$/,
      /^src\/(editor\/(tools|folding|spelling)|notes\/spelling)\b/,
      /^src\/state\/search-index\.ts$/,
      /\/(Preview|History)\w*\.vue$/,
    ],
  },
  {
    title: 'The background bundle',
    entries: ['background'],
    packages: [...needDom, 'vue', '@vue', 'easymde', 'codemirror'],
    paths: [/^src\/(ui|state|editor)\//, /\.(vue|css)$/],
  },
];

module.exports = { bundleRules };
