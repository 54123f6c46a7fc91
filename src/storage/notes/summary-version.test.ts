import { createHash } from 'node:crypto';
import { Chance } from '../../../tests/simulator/chance';
import { EMPTY_VERSION } from '../../notes/crdt/version';
import { summarize } from '../../notes/summary';
import { SUMMARY_VERSION } from './summary-version';

/** What each version makes of the notes below. A released version's line never changes. */
const FINGERPRINTS = {
  2: '9d1fa270d212de21',
  3: 'ccf7632b3fab50f4',
  4: '642af490a794de35',
  5: 'faa6fc821aeae992',
  6: '6921547b3353db92',
  7: '75ecb58687689000',
  8: 'd08ffec18b92592a',
};

// prettier-ignore
const LINE_STARTS = [
  '', '', '', '# ', '### ', '- ', '1. ', '- [ ] ', '- [x] ', '  * [ ] ', '> ', '> - [ ] ', '    ',
  '\t', '| ', '[^1]: ', '[ref]: ', 'title: ', 'tags: ', '> [!tip]- ',
];
const WHOLE_LINES = ['', '', '---', '===', '```', '~~~js', '$$', '<!--', '-->', '|-|-|', '<div>'];
// prettier-ignore
const WORDS = [
  'plain', 'Café', '日本語', 'Week 2', '😀', '#work', '#Work/Q3', '#3', '#日記', 'a#b', '\\#no',
  '**#urgent**', '_#soft_', '*it*', '~~gone~~', '==marked==', '`#code`', '`', '[[Note]]',
  '[[Note|alias]]', '[[Note#Heading]]', '[[Standup #work]]', '[[A --> B]]', '![[Embed]]',
  '[brackets]', '[text](https://example.com/#part)', '![alt](a.png)', '<https://example.com>',
  'https://example.com/#part', '$f*g = g*f$', '$5 or $6', '<!-- #hidden [[Hidden]] -->', '<b>',
  '![[Photo.png|300]]', '![Map.png|80](pictures/0123456789abcdef0123456789abcdef.png)',
  '![[a.png|300]]', '![alt|300](a.png)', '2026-03-09', '📅 2026-04-01', '➕ 2026-01-05', '',
  '&amp;', '[^1]', '|', 'A sentence that is long enough to reach the end of a title or an excerpt.',
];

function generatedNote(chance) {
  const words = () => Array.from({ length: chance.between(1, 4) }, () => chance.pick(WORDS));
  const line = () =>
    chance.odds(0.3) ? chance.pick(WHOLE_LINES) : chance.pick(LINE_STARTS) + words().join(' ');
  const body = Array.from({ length: chance.between(1, 8) }, line).join('\n');
  const text = chance.odds(0.1) ? `---\ntitle: Front\naliases: [a, b]\n---\n${body}` : body;
  const meta = { pinned: [chance.odds(0.2), 1], modified: [chance.below(2e12), 1] };
  return { ...EMPTY_VERSION, text, meta };
}

test('summaries change only with their version', () => {
  const chance = new Chance(1);
  const summaries = Array.from({ length: 1500 }, () => summarize('id', 1, generatedNote(chance)));
  const found = createHash('sha256').update(JSON.stringify(summaries)).digest('hex').slice(0, 16);
  const advice =
    'Stored summaries would be stale. Raise SUMMARY_VERSION, and add the new fingerprint here.';
  expect({ advice, fingerprint: found }).toEqual({
    advice,
    fingerprint: FINGERPRINTS[SUMMARY_VERSION],
  });
});
