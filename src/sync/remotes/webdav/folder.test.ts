import { Folder } from './folder';

function listOf(body, status = 207) {
  const fetch = async () => new Response(body, { status });
  const account = { url: 'https://dav.test/notes/', user: '', password: '' };
  return new Folder(account, { fetch, now: Date.now }).list();
}

const whole = (...responses) => `<multistatus xmlns="DAV:">${responses.join('')}</multistatus>`;
const found = (href, properties = '') =>
  `<response><href>${href}</href><propstat><prop>${properties}</prop>` +
  '<status>HTTP/1.1 200 OK</status></propstat></response>';
const failed = (href, status) =>
  `<response><href>${href}</href><status>HTTP/1.1 ${status} No</status></response>`;
const FOLDER = '<resourcetype><collection/></resourcetype>';
const self = found('/notes/', FOLDER);

test('reads a listing however it spells names, hrefs and properties', async () => {
  const listing = await listOf(
    '\n<?xml version="1.0"?>' +
      whole(
        found('https://inner.test/other/path/a%20b', '<getcontentlength> 12 </getcontentlength>'),
        found('/other/path', `${FOLDER}<x:getetag xmlns:x="DAV:">&quot;f&quot;</x:getetag>`),
        found('/other/path/c&amp;%E9', '<getetag><![CDATA[W/"c"]]></getetag><getcontentlength/>'),
        found('/other/path/d', '<getetag xmlns="urn:other">no</getetag>'),
        found('/other/path/inner/', FOLDER),
        found('/other/path/inner/deeper'),
        failed('/other/path/private', 403),
      ),
  );
  expect(listing).toEqual({
    tag: '"f"',
    folders: ['inner'],
    files: [{ name: 'a b', size: 12 }, { name: 'c&%E9', etag: '"c"' }, { name: 'd' }],
  });
});

test('does not take a weak ETag for the folder’s', async () => {
  const listing = await listOf(whole(found('/notes/', `${FOLDER}<getetag>W/"f"</getetag>`)));
  expect(listing.tag).toBeUndefined();
});

test('a listing cut at any point is an error, never a shorter list', async () => {
  const body = whole(self, found('/notes/a'), found('/notes/b'));
  for (let length = 0; length < body.length; length++) {
    await expect(listOf(body.slice(0, length))).rejects.toMatchObject({ reason: 'bad-listing' });
  }
});

test.each([
  ['no entry for the folder', whole(found('/notes/a'), found('/notes/b')), 207, 'bad-listing'],
  ['no entry at all', whole(), 207, 'bad-listing'],
  ['a capped list', whole(self, found('/notes/a'), failed('/notes/', 507)), 207, 'bad-listing'],
  ['a file', whole(found('/notes')), 207, 'not-webdav'],
  ['another kind of document', '<html></html>', 207, 'not-webdav'],
  ['a web page', '<html></html>', 200, 'not-webdav'],
  ['a refusal', '', 403, 'forbidden'],
  ['a redirect', '', 307, 'redirected'],
  ['a crash', '', 500, 'server-error'],
  ['a proxy without its server', '', 502, 'unreachable'],
])('names the failure on %s', async (_case, body, status, reason) => {
  await expect(listOf(body, status)).rejects.toMatchObject({ reason });
});
