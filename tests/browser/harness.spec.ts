// Other specs rest on these, so each is shown to do what it says.
import { expect, expectAccessible, test } from './harness';

test('a stopped worker starts afresh, and a profile outlives a quit and a kill', async ({
  launch,
}) => {
  const profile = await launch({ grant: { permissions: ['downloads'] } });
  expect(await profile.inWorker(() => typeof chrome.downloads)).toBe('object');

  await profile.inWorker(() => Object.assign(self, { survivor: true }) && null);
  await profile.stopWorker();
  expect(await profile.inWorker(() => 'survivor' in self)).toBe(false);

  await profile.inWorker((probe) => chrome.storage.local.set({ probe }), 7);
  await profile.relaunch();
  await profile.kill();
  await profile.relaunch();
  const page = await profile.newTab({ waitForEditor: false });
  expect(await page.evaluate(() => chrome.storage.local.get('probe'))).toEqual({ probe: 7 });
});

test('page errors and axe violations are noticed', async ({ profile, problems, serve }) => {
  const server = await serve({
    '/': '<button></button><script>throw new Error("planted")</script>',
  });
  const page = await profile.open(server.url());
  await expect.poll(() => problems.unexpected()).toEqual([expect.stringContaining('planted')]);
  problems.allow(/planted/);
  await expect(expectAccessible(page)).rejects.toThrow('button-name');
});
