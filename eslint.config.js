const { readdirSync } = require('node:fs');
const path = require('node:path');
const js = require('@eslint/js');
const prettier = require('eslint-config-prettier');
const importX = require('eslint-plugin-import-x');
const vue = require('eslint-plugin-vue');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** What each folder of src/ may import; docs/internals/architecture.md explains the layers. */
const mayImport = {
  features: ['ui', 'state', 'editor', 'markdown', 'sync', 'storage', 'browser', 'notes', 'base'],
  ui: ['state', 'editor', 'markdown', 'notes', 'base'],
  state: ['storage', 'browser', 'notes', 'base'],
  editor: ['markdown', 'notes', 'base'],
  markdown: ['notes', 'base'],
  sync: ['storage', 'browser', 'notes', 'base'],
  storage: ['browser', 'notes', 'base'],
  browser: [],
  notes: ['base'],
  base: [],
};

const layers = Object.entries(mayImport).map(([folder, allowed]) => ({
  target: `./src/${folder}`,
  from: './src',
  except: [folder, ...allowed].map((name) => `./${name}`),
}));

/** A feature sees of another only the file `for-<its name>.ts`. */
const features = readdirSync(path.join(__dirname, 'src/features'));
const contracts = features.map((feature) => ({
  target: `./src/features/${feature}`,
  from: './src/features',
  except: features.map((other) => `./${other}${other === feature ? '' : `/for-${feature}.ts`}`),
  message: `Use that feature's for-${feature}.ts.`,
}));
const zones = [...layers, ...contracts];

const rawDatabase = {
  selector:
    'MemberExpression[property.name="db"], ObjectPattern > Property[key.name="db"], MemberExpression[object.name="indexedDB"]',
  message: 'Only src/storage touches the database.',
};

const source = ['src/**/*.{ts,vue}'];
const tests = ['**/*.test.{js,ts}', 'tests/**'];

module.exports = typescript.config(
  { ignores: ['dist', 'dist-firefox', 'packages', '.cache', 'test-results', 'tests/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: source,
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.vue'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'], 'vue-eslint-parser': ['.vue'] },
      'import-x/resolver': { typescript: true },
    },
    rules: {
      // vue-tsc knows the globals better.
      'no-undef': 'off',
      'import-x/no-restricted-paths': ['error', { zones, basePath: __dirname }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: source,
    ignores: [...tests, 'src/browser/**'],
    rules: { 'no-restricted-globals': ['error', { name: 'chrome', message: 'Use src/browser.' }] },
  },
  {
    files: source,
    ignores: [...tests, 'src/editor/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['easymde*', 'codemirror*'] }] },
  },
  {
    files: source,
    ignores: [...tests, 'src/storage/**'],
    rules: { 'no-restricted-syntax': ['error', rawDatabase] },
  },
  {
    files: tests,
    languageOptions: {
      globals: { ...globals.node, ...globals.browser, ...globals.jest, chrome: 'readonly' },
    },
    // Playwright reads a fixture's needs from its first parameter, which may be `{}`.
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
);
