import { derivedNoteId } from './crdt/derived';
import { isWebAddress, normalizePageUrl, withoutTracking } from './page-url';

test.each([
  ['HTTPS://Example.COM:443', 'https://example.com/'],
  ['https://me:secret@example.com/A/', 'https://example.com/A/'],
  ['https://example.com/a?utm_source=x&UTM_Medium=y&fbclid=1', 'https://example.com/a'],
  ['https://example.com/a?b=1%202&gclid=3&a=x+y&flag&', 'https://example.com/a?b=1%202&a=x+y&flag'],
  [
    'https://example.com/a?ref=main&si=2&q=utm_source',
    'https://example.com/a?ref=main&si=2&q=utm_source',
  ],
  ['https://www.youtube.com/watch?v=1&si=2', 'https://www.youtube.com/watch?v=1'],
  ['https://example.com/a?#section', 'https://example.com/a'],
  ['https://example.com/a#:~:text=a/b', 'https://example.com/a'],
  ['https://example.com/#/', 'https://example.com/'],
  ['https://example.com/#/inbox/2:~:text=a', 'https://example.com/#/inbox/2'],
  ['https://example.com/#!topic', 'https://example.com/#!topic'],
])('%s is the page %s', (address, page) => {
  expect(normalizePageUrl(address)).toBe(page);
  expect(normalizePageUrl(page)).toBe(page);
});

test('a page keeps its note id from release to release', async () => {
  expect(await derivedNoteId(`page:${normalizePageUrl('https://example.com/a?utm_id=1')}`)).toBe(
    'qjtyajainb',
  );
});

test('a saved link keeps its fragment', () => {
  expect(withoutTracking('https://example.com/a?utm_id=1#part')).toBe('https://example.com/a#part');
});

test.each([undefined, 'chrome://settings', 'file:///a.html', 'javascript:1', 'https://'])(
  '%s is no web page',
  (address) => {
    expect(isWebAddress(address)).toBe(false);
  },
);
