import { dueDayOf } from './due-day';

test.each([
  'Pay 2026-03-09',
  '2026-03-09: pay, not 2026-04-01',
  'Pay by 2026-03-09.',
  'Pay **2026-03-09**T',
  'Pay 2026-03-09T10:00',
  '2026-03-09までに払う',
  'Pay [[2026-03-09]]',
  'Pay [[2026-03-09|Monday]]',
  'Pay the 2026-01-01 bill, due 2026-03-09 14:00 UTC',
  'Pay ➕ 2026-01-01 🛫 2026-02-01 ⏳ 2026-03-01 📅 2026-03-09',
  'Pay 2026-01-01 🗓️2026-03-09',
  'Pay ➕ 2026-01-01 ⏳ 2026-03-09',
  'Pay [created:: 2026-01-01] [scheduled:: 2026-03-01] [due:: 2026-03-09]',
  'Pay 2026-01-01 @due(2026-03-09)',
  'Start 2026-03-09',
  'Pay 2026-02-30 or 2026-03-09',
])('%s is due on that day', (label) => expect(dueDayOf(label)).toBe('2026-03-09'));

test.each([
  'Pay tomorrow, 9.3.2026 or 03/09/2026',
  'Pay 2026-13-01',
  'Pay ➕ 2026-03-09 ✅ 2026-03-10',
  'Pay @done(2026-03-09)',
  'Run `log --since 2026-03-09`',
  'Read [News of 2026-03-09](https://example.com/) (4 min)',
  'Read https://example.com/?q#2026-03-09',
  'Read [[Meeting 2026-03-09]] and [[2026-03-09 Meeting]]',
  'Send report-2026-03-09, 2026-03-09.pdf and logs/2026-03-09',
  'Order 12026-03-09 and 2026-03-091',
  'Pay <!-- 2026-03-09 -->',
])('%s has no date', (label) => expect(dueDayOf(label)).toBeUndefined());
