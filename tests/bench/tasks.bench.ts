import { addDays, dayOf } from '../../src/notes/days/day';
import { bench, figure, interleave, median, ordinaryNotes, pause, type Tab } from './rig';

const today = dayOf(new Date());
/** Every fifth note has three tasks, one of them with a date. */
const notes = ordinaryNotes(10_000).map((text, at) => {
  const plain = text.replaceAll('[ ]', '[x]');
  const due = addDays(today, (at % 700) - 350);
  return at % 5 ? plain : `${plain}\n\n- [ ] Call ${at} 📅 ${due}\n- [ ] Write\n- [ ] Pay`;
});

const counts = (count: string) =>
  document.querySelector('dialog[open] [role=status]')?.textContent?.includes(`${count} open`);

async function openAndTick(tab: Tab) {
  await tab.evaluate(() =>
    dispatchEvent(new KeyboardEvent('keydown', { key: 'k', ctrlKey: true })),
  );
  await tab.waitFor(() => document.activeElement?.role === 'combobox');
  await tab.send('Input.insertText', { text: 'Open tasks' });
  await pause();
  const command = await tab.locate('dialog [role=option]', 'Open tasks');
  const open = await tab.time('pointerdown', () => tab.click(command), counts, '6,000');
  const box = await tab.locate('dialog[open] input');
  const ticks: number[] = [];
  for (const count of ['5,999', '6,000']) {
    await pause();
    ticks.push(await tab.time('pointerdown', () => tab.click(box), counts, count));
  }
  await tab.click(await tab.locate('dialog[open] [aria-label=Close]'));
  await tab.waitFor(() => !document.querySelector('dialog[open]'));
  return { open, ticks };
}

bench('open tasks', async ({ notebook }) => {
  const browser = await notebook(notes);
  const tab = await browser.newTab();
  await browser.settle();
  const { runs } = await interleave({ runs: tab }, openAndTick);
  figure('Open tasks, 6,000 among 10,000 notes', median(runs.map(({ open }) => open)), 'ms');
  figure('A tick there, until it is stored', median(runs.flatMap(({ ticks }) => ticks)), 'ms');
});
