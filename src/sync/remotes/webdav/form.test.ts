import { checkForm } from './form';

const check = (url, more = {}) =>
  checkForm({ url, user: '', password: '', passphrase: '', allowPlainHttp: false, ...more });

test.each([
  [' https://dav.test/notes ', 'https://dav.test/notes/'],
  ['dav.test:8443/my notes//', 'https://dav.test:8443/my%20notes/'],
  ['davs://DAV.test', 'https://dav.test/'],
  ['https://dav.test/remote.php/dav/files/u', 'https://dav.test/remote.php/dav/files/u/Flyleaf/'],
  ['https://dav.test/remote.php/webdav/', 'https://dav.test/remote.php/webdav/Flyleaf/'],
  ['https://dav.test/remote.php/dav/files/u/n', 'https://dav.test/remote.php/dav/files/u/n/'],
  ['http://localhost:8080', 'http://localhost:8080/'],
  ['http://127.0.0.1/a', 'http://127.0.0.1/a/'],
  ['http://[::1]/', 'http://[::1]/'],
])('%s is the folder %s', (typed, url) => {
  expect(check(typed).url).toBe(url);
  expect(check(url).url).toBe(url);
});

test.each([
  ['', /Enter the URL/],
  ['not an address', /not a valid/],
  ['https://*.test/', /not a valid/],
  ['ftp://dav.test/', /must start with/],
  ['https://u:secret@dav.test/', /their own fields/],
  ['https://dav.test/apps/files/?dir=/Notes', /not a WebDAV folder/],
])('%s is refused', (typed, cause) => {
  expect(() => check(typed)).toThrow(cause);
});

test.each([
  'http://dav.test/',
  'dav://dav.test/',
  'http://localhost.test/',
  'http://127.0.0.1.test/',
])('plain HTTP to %s needs a yes', (url) => {
  expect(() => check(url)).toThrow(/plain HTTP/);
  expect(check(url, { allowPlainHttp: true }).url).toMatch(/^http:/);
});

test('a colon in the user name, which Basic authentication cannot carry, is refused', () => {
  expect(() => check('dav.test', { user: 'a:b' })).toThrow(/colon/);
});
