import { createSend } from './http';

const account = { url: 'https://dav.test/notes/', user: 'zoë', password: 'pass:word' };
const NOW = Date.parse('2030-01-01T00:00:00Z');
const get = (fetch, call = {}) =>
  createSend(account, { fetch, now: () => NOW })({ method: 'GET', limit: 100, ...call });
const answering = (status, headers = {}) => get(async () => new Response('x', { status, headers }));

const silence = (_url, { signal }) =>
  new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

afterEach(() => jest.useRealTimers());

test('logs in by header, with no cookies, cache or redirects', async () => {
  const fetch = jest.fn(async () => new Response('hello'));
  expect(Buffer.from((await get(fetch, { name: 'a' })).body).toString()).toBe('hello');
  expect(fetch).toHaveBeenCalledWith(
    'https://dav.test/notes/a',
    expect.objectContaining({
      headers: { Authorization: `Basic ${Buffer.from('zoë:pass:word').toString('base64')}` },
      credentials: 'omit',
      redirect: 'manual',
      cache: 'no-store',
    }),
  );
});

test.each([
  [302, {}, 'download-redirected', false],
  [401, { 'WWW-Authenticate': 'Digest realm="a", Basic realm="a"' }, 'wrong-password', false],
  [401, { 'WWW-Authenticate': 'Digest realm="a"' }, 'login-method', true],
  [413, {}, 'too-large', false],
  [429, {}, 'busy', false],
  [507, {}, 'no-room', false],
])('status %i with %j means %s', async (status, headers, reason, needsUser) => {
  await expect(answering(status, headers)).rejects.toMatchObject({ reason, advice: { needsUser } });
});

test.each([
  [{ 'Retry-After': '120' }, 120_000],
  [{ 'Retry-After': 'Tue, 01 Jan 2030 00:01:00 GMT' }, 60_000],
  [
    { 'Retry-After': 'Wed, 01 Jan 2020 00:00:30 GMT', Date: 'Wed, 01 Jan 2020 00:00:00 GMT' },
    30_000,
  ],
  [{ 'Retry-After': '99999999999' }, 24 * 3600_000],
  [{ 'Retry-After': 'soon' }, undefined],
])('%j asks for a pause of %s ms', async (headers, retryAfterMs) => {
  await expect(answering(503, headers)).rejects.toMatchObject({ advice: { retryAfterMs } });
});

test('a failed connection and an endless answer are named', async () => {
  const refused = () => Promise.reject(new TypeError('Failed to fetch'));
  await expect(get(refused)).rejects.toMatchObject({ reason: 'unreachable' });
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(10)) });
  await expect(get(async () => new Response(endless))).rejects.toMatchObject({
    reason: 'oversize',
  });
});

test('silence times out, later for a large upload', async () => {
  jest.useFakeTimers();
  const failures = [];
  get(silence).catch(({ reason }) => failures.push(`small ${reason}`));
  get(silence, { body: new Uint8Array(1e6) }).catch(({ reason }) => failures.push(`big ${reason}`));
  await jest.advanceTimersByTimeAsync(29_000);
  expect(failures).toEqual(['small timed-out']);
  await jest.advanceTimersByTimeAsync(50_000);
  expect(failures).toEqual(['small timed-out', 'big timed-out']);
});

test('a slow answer may take its time, until it stalls', async () => {
  jest.useFakeTimers();
  let stream, failure;
  get(async (_url, { signal }) => {
    signal.addEventListener('abort', () => stream.error(signal.reason));
    return new Response(new ReadableStream({ start: (opened) => void (stream = opened) }));
  }).catch(({ reason }) => (failure = reason));
  for (let part = 0; part < 5; part++) {
    await jest.advanceTimersByTimeAsync(20_000);
    stream.enqueue(new Uint8Array(1));
  }
  expect(failure).toBeUndefined();
  await jest.advanceTimersByTimeAsync(29_000);
  expect(failure).toBe('timed-out');
});

test('a cancelled request is no failure of the server', async () => {
  const pass = new AbortController();
  const request = get(silence, { signal: pass.signal });
  pass.abort(new Error('Forgotten'));
  await expect(request).rejects.toThrow('Forgotten');
});
