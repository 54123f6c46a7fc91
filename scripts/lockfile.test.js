const { minVersion, satisfies } = require('semver');
const { packages } = require('../package-lock.json');
const { engines } = require('../package.json');

// npm warns of each such package at the first `npm start`. An update of ESLint's cache brings some.
test('no locked package asks for a newer Node.js than the project does', () => {
  const oldest = minVersion(engines.node);
  const tooNew = Object.entries(packages).filter(
    ([, locked]) => !satisfies(oldest, locked.engines?.node ?? '*'),
  );
  expect(tooNew.map(([folder]) => folder)).toEqual([]);
});
