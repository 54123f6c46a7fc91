import {
  bench,
  caretToMiddle,
  draftText,
  END_OF_PARAGRAPH,
  expect,
  interleave,
  openNote,
  ordinaryNotes,
  percentile,
  ratio,
  runSyncPass,
  typeKeys,
} from './rig';

// Long enough for the page's edits to be folded and announced while keys are still coming.
const SENTENCE = 'the quick brown fox jumps over ';

bench('key to next frame', async ({ notebook }) => {
  async function typingIn(length: number, others: number) {
    const browser = await notebook([...ordinaryNotes(others), draftText('Typed', length)]);
    const tab = await browser.newTab();
    await openNote(tab, 'Typed');
    await caretToMiddle(tab, END_OF_PARAGRAPH);
    // The first key loads the dictionary.
    await typeKeys(tab, 'so ');
    await tab.waitFor(() => document.querySelector('.cm-misspelt'));
    const drawn = await tab.evaluate(() => document.querySelectorAll('.cm-hidden, .cell').length);
    expect(drawn, 'hidden marks and table cells').toBeGreaterThan(10);
    return { browser, tab };
  }
  const cases = {
    small: await typingIn(1000, 9),
    'a 1 MB note': await typingIn(1_000_000, 9),
    '10,000 notes': await typingIn(1000, 9999),
  };

  const runs = await interleave(cases, async ({ browser, tab }) => {
    const times = await typeKeys(tab, SENTENCE);
    // Or the pass would come due during the next case.
    await runSyncPass(tab);
    await browser.settle();
    return times;
  });

  for (const name of ['a 1 MB note', '10,000 notes'] as const) {
    const at = (share: number) =>
      [runs[name], runs.small].map((it) => percentile(it.flat(), share));
    ratio(`Key to frame, ${name} / a 1 KB note, median`, at(0.5), 'ms', 1.25);
    ratio(`Key to frame, ${name} / a 1 KB note, 95th percentile`, at(0.95), 'ms', 2);
  }
});
