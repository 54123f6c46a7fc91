import { needsOwnFolder } from './choose-folder';

test.each([
  ['/', [], [], true],
  ['/dav/', [], [], true],
  ['/home/', ['Tax.pdf'], [], true],
  ['/home/', [], ['Photos'], true],
  ['/notes/', [], [], false],
  ['/notes/', ['.DS_Store', 'flyleaf.abc234.tmp'], ['.Trash'], false],
  ['/dav/flyleaf/', ['Read me.txt'], [], false],
  ['/', ['Tax.pdf', 'flyleaf.json'], ['Flyleaf'], false],
  ['/', ['n1.aaaaaaaaaa.aaaaaaaaaaaa'], [], false],
])('%s with the files %j and the folders %j: %s', (path, names, folders, expected) => {
  const files = names.map((name) => ({ name }));
  expect(needsOwnFolder(`https://dav.test${path}`, { files, folders })).toBe(expected);
});
