const manifest = require('../../static/manifest.json');
const { forFirefox } = require('./manifests');

test('no shortcut is one that ChromeOS keeps for itself', () => {
  const taken = [...'ILMNPS'].map((letter) => `Alt+Shift+${letter}`);
  const keys = Object.values(manifest.commands).flatMap(
    ({ suggested_key: key }) => key?.chromeos ?? key?.default ?? [],
  );
  expect(new Set(keys).size).toBe(4);
  expect(keys.filter((key) => taken.includes(key))).toEqual([]);
});

test('only Firefox keeps Flyleaf out of private windows', () => {
  expect([manifest.incognito, forFirefox(manifest).incognito]).toEqual([undefined, 'not_allowed']);
});
