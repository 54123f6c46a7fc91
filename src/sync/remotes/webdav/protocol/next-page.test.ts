import { FakeServer } from '../../../../../tests/webdav/fake-server';
import { Folder } from '../folder';
import { nextPage } from './next-page';

const URL = 'https://dav.test/notes/';

test.each([
  [null, undefined],
  ['</style.css>; rel=preload, <?p=0>; rel="prev"', undefined],
  ['<?p=2>; rel=next', `${URL}?p=2`],
  [
    '<a>; title="<b>, c"; rel="prev", </notes?p=a,b>; REL="last Next"',
    'https://dav.test/notes?p=a,b',
  ],
])('after Link: %s comes %s', (header, expected) => {
  expect(nextPage(URL, header)).toBe(expected);
});

/** A folder of five files, whose second page is answered by `second`. */
function pagedFolder(second) {
  const server = new FakeServer({ pageSize: 2 });
  for (const name of 'abcde') server.store(name, new Uint8Array(1));
  server.fault = ({ from }) => (from === 2 ? second(server) : undefined);
  const account = { url: server.url, user: 'u', password: 'p' };
  return { server, list: () => new Folder(account, { fetch: server.fetch, now: Date.now }).list() };
}

const linkingTo =
  (target, from = 2) =>
  (server) =>
    new Response(server.listing('1', from), {
      status: 207,
      headers: { Link: `<${target}>; rel=next` },
    });

test('pages that overlap, or repeat the folder, give each file once', async () => {
  const { files } = await pagedFolder(linkingTo('?from=1', 0)).list();
  expect(files.map(({ name }) => name).join('')).toBe('abcde');
});

test.each([
  ['has expired', () => new Response('', { status: 404 }), 'bad-listing'],
  ['fails', () => new Response('', { status: 500 }), 'server-error'],
  ['leads back to itself', linkingTo('?from=2'), 'bad-listing'],
  ['leads to another host', linkingTo('https://other.test/notes/'), 'foreign-page'],
  ['leads to another port', linkingTo('//dav.test:8443/notes/'), 'foreign-page'],
  ['leads to plain HTTP', linkingTo('http://dav.test/notes/'), 'foreign-page'],
])('a page that %s fails the whole listing', async (_case, second, reason) => {
  const { server, list } = pagedFolder(second);
  await expect(list()).rejects.toMatchObject({ reason });
  expect(server.requests).toHaveLength(2);
});
