import { memoryStore } from '../../../../tests/storage/memory-store';
import { FakeServer } from '../../../../tests/webdav/fake-server';
import { recordOf, signal } from '../../../../tests/webdav/records';
import { webdav } from './webdav';

let server, remote;

beforeEach(async () => {
  server = new FakeServer();
  remote = webdav(await memoryStore(), await server.connect(), {
    fetch: server.fetch,
    now: Date.now,
  });
});

const answering = (status) => new Response('', { status });
const twentyRecords = () =>
  Promise.all([...'abcdefghijklmnopqrst'].map((letter) => recordOf(letter.repeat(10), letter)));

test('a note over the upload limit is reported, and the others go up', async () => {
  server.fault = ({ name }) => (name.startsWith('n1.aaaaaaaaaa') ? answering(413) : undefined);
  await expect(remote.write(await twentyRecords(), signal)).rejects.toThrow(/too large/);
  expect((await remote.list(signal)).entries).toHaveLength(19);
});

test('a busy server gets no request beyond those in flight', async () => {
  server.requests = [];
  server.fault = () => answering(429);
  await expect(remote.write(await twentyRecords(), signal)).rejects.toThrow(/busy/);
  expect(server.requests).toHaveLength(6);
});

test('an error page is never taken for a file’s contents', async () => {
  server.fault = () => answering(500);
  await expect(remote.read('n1.aaaaaaaaaa.aaaaaaaaaaaa', signal)).rejects.toThrow(/HTTP 500/);
});

test('a file too large to be a record is left alone', async () => {
  const megabyte = new Uint8Array(1024 * 1024);
  server.fault = () => new Response(new ReadableStream({ pull: (to) => to.enqueue(megabyte) }));
  expect(await remote.read('n1.aaaaaaaaaa.aaaaaaaaaaaa', signal)).toBe('unreadable');
});
