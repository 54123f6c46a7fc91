import { fileOf, png } from '../storage/sample-pictures';
import { bench, callOf, caretToMiddle, interleave, median, noteText, openNote } from './rig';
import { ordinaryNotes, ratio, runSyncPass, typeKeys } from './rig';
import { seedPictures } from './rig/seeder';

/** Runs first in the page, and notes when the frame with the editor has been painted. */
function probe() {
  const mark = performance.mark.bind(performance);
  performance.mark = (name) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => Reflect.set(self, name, performance.now());
    requestAnimationFrame(() => port2.postMessage(0));
    return mark(name);
  };
}

bench('opening and typing with pictures', async ({ notebook }) => {
  const pictures = Array.from({ length: 1000 }, (_, number) => png(number, 1280, 720));

  async function notebookWith(stored: number, linked: number) {
    // Without pictures the same lines are plain links, so that the text costs the same.
    const lineOf = (bytes, at) =>
      `${at < linked ? '!' : ''}[Shot](${at < linked ? 'pictures' : 'archives'}/${fileOf(bytes)})`;
    const parts = pictures
      .slice(0, 50)
      .map((bytes, at) => `${lineOf(bytes, at)}\n\n${'word '.repeat(60)}`);
    const text = [noteText('Open', 300), ...parts].join('\n\n');
    const patches = { 'snapshot.js': (script: string) => `${callOf(probe)};${script}` };
    const browser = await notebook([...ordinaryNotes(9), text], patches);
    const tab = await browser.newTab();
    await seedPictures(tab, pictures.slice(0, stored));
    await openNote(tab, 'Open');
    await caretToMiddle(tab);
    await tab.evaluate(`document.querySelector('.CodeMirror').CodeMirror.execCommand('goLineEnd')`);
    await runSyncPass(tab);
    await browser.settle();
    await tab.close();
    await browser.emptyPage();
    return browser;
  }
  const cases = {
    none: await notebookWith(0, 0),
    '1,000 stored': await notebookWith(1000, 0),
    '50 in the note': await notebookWith(50, 50),
  };

  const runs = await interleave(
    cases,
    async (browser) => {
      const tab = await browser.open('chrome://newtab/', 1000);
      await tab.waitFor(() => Reflect.get(self, 'editor-ready'));
      const opened = await tab.evaluate<number[], never>(
        `[self['note-painted'], self['editor-ready']]`,
      );
      await browser.settle();
      const keys = await typeKeys(tab, ' quick fox');
      await runSyncPass(tab);
      await tab.close();
      await browser.settle();
      return { 'Note painted': [opened[0]], 'Editor ready': [opened[1]], 'Key to frame': keys };
    },
    // V8 serves a script from its code cache from the third load.
    { warmUp: 3 },
  );

  for (const name of ['1,000 stored', '50 in the note'] as const) {
    for (const measure of ['Note painted', 'Editor ready', 'Key to frame'] as const) {
      const medians = [runs[name], runs.none].map((all) =>
        median(all.flatMap((it) => it[measure])),
      );
      ratio(`${measure}, ${name} / no pictures`, medians, 'ms', 1.1);
    }
  }
});
