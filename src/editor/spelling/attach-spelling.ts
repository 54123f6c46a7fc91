import type { Editor } from 'codemirror';
import { watch } from 'vue';
import { causeOf } from '../../base/errors';
import type { Surroundings } from '../tools';
import type { LexiconLoader } from './lexicon';

/** Checks spelling from the first edit on, while it is turned on. Returns `Suggest a spelling`. */
export function attachSpelling(cm: Editor, surroundings: Surroundings): () => string | void {
  const { notice, loading, lexicon, hasTyped, signal } = surroundings;
  const complain = (error: unknown) => notice(`Spelling could not be checked: ${causeOf(error)}`);

  async function start(load: LexiconLoader) {
    const [{ checkSpelling }, { startWorker }, loaded] = await Promise.all([
      import(/* webpackChunkName: "spell-check" */ './check-spelling'),
      import(/* webpackChunkName: "spell-check" */ './start-worker'),
      load(),
    ]);
    return checkSpelling(cm, { lexicon: loaded, startWorker, notice, loading, complain });
  }

  let running: Promise<Awaited<ReturnType<typeof start>> | void> | undefined;
  const stop = watch(
    () => hasTyped.value && lexicon(),
    (load, _last, onCleanup) => {
      const started = (running = load ? start(load).catch(complain) : undefined);
      onCleanup(() => void started?.then((it) => it?.stop()));
    },
    { immediate: true, flush: 'sync' },
  );
  signal.addEventListener('abort', stop);

  return () => {
    hasTyped.value = true;
    if (!running) return 'Spelling as you type is turned off in Options.';
    loading(running.then((it) => it?.suggestAtCaret()));
  };
}
