const { existsSync, readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');
const CopyPlugin = require('copy-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const CssExtractPlugin = require('mini-css-extract-plugin');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { VueLoaderPlugin } = require('vue-loader');
const {
  BannerPlugin,
  Compilation,
  DefinePlugin,
  NormalModuleReplacementPlugin,
} = require('webpack');
const { BundleGuard } = require('./scripts/build/bundle-guard');
const { bundleRules } = require('./scripts/build/bundle-rules');
const { InlineStyles } = require('./scripts/build/inline-styles');
const { LicensesPlugin } = require('./scripts/build/licenses');
const alias = require('./src/editor/webpack-aliases');

const entriesFolder = path.join(__dirname, 'src/entries');
const entryFile = (name, file) => path.join(entriesFolder, name, file);
const names = readdirSync(entriesFolder).filter((name) => existsSync(entryFile(name, 'main.ts')));
const pages = names.filter((name) => existsSync(entryFile(name, 'index.html')));

// The worker and the content script cannot load chunks, so each is one bundle.
const oneBundle = { asyncChunks: false, chunkLoading: false };
const entry = Object.fromEntries(
  names.map((name) => [
    name,
    { import: entryFile(name, 'main.ts'), ...(pages.includes(name) ? {} : oneBundle) },
  ]),
);

/** A page marked `<!-- no-inject -->` loads /<name>.js itself. */
function pagePlugin(name) {
  const template = entryFile(name, 'index.html');
  const inject = !readFileSync(template, 'utf8').includes('<!-- no-inject -->');
  return new HtmlPlugin({
    template,
    inject,
    filename: `${name}.html`,
    chunks: [name],
    cache: false,
  });
}

module.exports = (_env, { mode = 'production' }) => ({
  mode,
  context: __dirname,
  entry,
  // Extensions forbid eval, which webpack's default development source maps use.
  devtool: mode === 'development' && 'cheap-source-map',
  output: {
    path: path.join(__dirname, 'dist'),
    chunkFilename: 'chunks/[name].js',
    publicPath: '/',
    clean: true,
  },
  cache: {
    type: 'filesystem',
    cacheDirectory: path.join(__dirname, '.cache/webpack'),
    buildDependencies: { config: [__filename] },
  },
  resolve: { extensions: ['.ts', '.js'], alias },
  module: {
    rules: [
      { test: /\.vue$/, loader: 'vue-loader' },
      {
        test: /codemirror[\\/]lib[\\/]codemirror\.js$/,
        loader: require.resolve('./scripts/build/codemirror-probes'),
      },
      {
        test: /codemirror[\\/]lib[\\/]codemirror\.js$|[\\/]easymde\.js$/,
        loader: require.resolve('./scripts/build/cut-unused'),
      },
      { test: /@mdi[\\/]js[\\/]mdi\.js$/, loader: require.resolve('./scripts/build/used-icons') },
      {
        test: /\.ts$/,
        loader: 'ts-loader',
        // ts-loader reports false errors in components; vue-tsc checks the types.
        options: { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] },
      },
      {
        test: /\.css$/,
        oneOf: [
          // `x.css?inline` is the file's text.
          { resourceQuery: /^\?inline$/, type: 'asset/source' },
          {
            use: [CssExtractPlugin.loader, { loader: 'css-loader', options: { sourceMap: false } }],
          },
        ],
      },
    ],
  },
  optimization: {
    minimize: mode === 'production' && !process.env.FLYLEAF_QUICK,
    // The default minifier miscompiles Vue's `defineModel`, silently, so it is not trusted with Vue.
    minimizer: [
      new MinimizerPlugin({
        minify: MinimizerPlugin.terserMinify,
        parallel: false,
        extractComments: false,
        // One character beyond ASCII doubles the size of a script in memory, and its time to decode.
        minimizerOptions: { format: { ascii_only: true } },
      }),
    ],
  },
  performance: false,
  stats: 'errors-warnings',
  plugins: [
    new VueLoaderPlugin(),
    // Each importer gets its own icons: a shared module would bring all of them into start-up.
    new NormalModuleReplacementPlugin(/^@mdi\/js$/, (found) => {
      found.request += `?${new URLSearchParams({ importer: path.relative(__dirname, found.contextInfo.issuer) })}`;
    }),
    new DefinePlugin({
      __VUE_OPTIONS_API__: false,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    }),
    // V8 caches only the code that is compiled when a script has run, and the app mounts later.
    mode === 'production' &&
      new BannerPlugin({
        banner: '//# allFunctionsCalledOnLoad',
        raw: true,
        test: /^(snapshot|newtab)\.js$/,
        stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1,
      }),
    new CssExtractPlugin({ chunkFilename: 'chunks/[name].css', ignoreOrder: true }),
    new CopyPlugin({ patterns: ['static', 'LICENSE'] }),
    new LicensesPlugin(),
    new BundleGuard(bundleRules),
    ...pages.map(pagePlugin),
    new InlineStyles('newtab'),
  ],
});
