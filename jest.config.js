// These packages ship only ES modules, which jest cannot load untransformed.
const esmOnly = ['marked', 'approx-string-match', 'modern-tar'];

const typescript = [
  'ts-jest',
  {
    diagnostics: false,
    tsconfig: {
      isolatedModules: true,
      allowJs: true,
      esModuleInterop: true,
      module: 'commonjs',
      moduleResolution: 'node',
      target: 'ES2022',
    },
  },
];

module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/tests', '<rootDir>/scripts'],
  testMatch: ['**/*.test.[jt]s'],
  // Only catches a hang. The default 5 s also fails sound tests on a busy machine.
  testTimeout: 60_000,
  cacheDirectory: '<rootDir>/.cache/jest',
  moduleFileExtensions: ['ts', 'js', 'json', 'vue'],
  // A style sheet that is imported as text.
  moduleNameMapper: { '\\.css\\?inline$': '<rootDir>/tests/no-styles.js' },
  transform: { '\\.vue$': '@vue/vue3-jest', '\\.[jt]s$': typescript },
  transformIgnorePatterns: [`/node_modules/(?!(${esmOnly.join('|')})/)`, '/tests/fixtures/'],
};
