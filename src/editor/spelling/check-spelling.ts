import type { Editor, EditorChange } from 'codemirror';
import { createApp } from 'vue';
import { positionAt } from '../drawing/position-at';
import type { Lexicon } from './lexicon';
import { Speller } from './speller';
import SpellingMenu from './SpellingMenu.vue';
import { MISSPELT, Underlines, type PlacedWord } from './underlines';

/** However fast the keys come, the view is checked no more often than this. */
const INTERVAL_MS = 250;

interface Means {
  lexicon: Lexicon;
  startWorker(): Worker;
  notice(message: string): void;
  loading(loaded: Promise<unknown>): void;
  complain(error: unknown): void;
}

/** Underlines misspelt words and offers corrections, until `stop`. */
export function checkSpelling(cm: Editor, means: Means) {
  const { lexicon, complain } = means;
  const speller = new Speller(lexicon, means.startWorker);
  const underlines = new Underlines(cm, speller);
  const wrapper = cm.getWrapperElement();
  const lifetime = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** After a failure it rests until the dictionaries change, or it would complain at every key. */
  let hasFailed = false;
  let closeMenu: (() => void) | undefined;

  function check(): void {
    timer = undefined;
    speller.stayAwake();
    underlines.update().catch((error) => {
      if (!hasFailed) complain(error);
      hasFailed = true;
    });
  }

  function checkSoon(): void {
    if (!hasFailed) timer ??= setTimeout(check, INTERVAL_MS);
  }

  async function openMenu({ line, from, to, text }: PlacedWord): Promise<void> {
    const [doc, start, end] = [cm.getDoc(), { line, ch: from }, { line, ch: to }];
    const suggestions = await speller.suggest(text);
    if (lifetime.signal.aborted || cm.getDoc() !== doc || cm.getRange(start, end) !== text) return;
    closeMenu?.();
    cm.scrollIntoView(start);
    const host = document.createElement('div');
    wrapper.after(host);
    const close = () => {
      closeMenu = undefined;
      menu.unmount();
      host.remove();
    };
    const menu = createApp(SpellingMenu, {
      cm,
      at: start,
      suggestions,
      onClose: close,
      onReplace: (word: string) => cm.replaceRange(word, start, end, 'spelling'),
      onAdd: () => lexicon.addWord(text.replace(/['’]s$/, '')).catch(complain),
    });
    closeMenu = close;
    menu.mount(host);
  }

  /** With Shift, or over a selection, the browser's own menu opens as anywhere else. */
  function wordAskedAbout(event: MouseEvent): PlacedWord | undefined {
    if (cm.isReadOnly() || !(event.target instanceof Element)) return undefined;
    const isByKey = event.target === cm.getInputField() && event.button !== 2;
    if (!isByKey && (event.shiftKey || !event.target.closest(`.${MISSPELT}`))) return undefined;
    const at = isByKey ? cm.getCursor() : positionAt(cm, event.clientX, event.clientY);
    const word = underlines.at(at);
    return cm.somethingSelected() && cm.getSelection() !== word?.text ? undefined : word;
  }

  function onMouse(event: MouseEvent): void {
    const word = (event.type === 'contextmenu' || event.button === 2) && wordAskedAbout(event);
    if (!word) return;
    // In Firefox, CodeMirror acts on the press, and puts its hidden field under the pointer.
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== 'contextmenu') return;
    cm.focus();
    means.loading(openMenu(word).catch(complain));
  }

  function onChanges(_cm: Editor, changes: EditorChange[]): void {
    const last = changes.at(-1);
    if (last) underlines.noteChange(last);
    checkSoon();
  }

  function onSwap(): void {
    underlines.clear();
    checkSoon();
  }

  const stopListening = lexicon.onChange((changed) => {
    hasFailed = false;
    speller.forget(changed);
    check();
  });
  for (const type of ['mousedown', 'contextmenu'] as const) {
    wrapper.addEventListener(type, onMouse, { capture: true, signal: lifetime.signal });
  }
  cm.on('changes', onChanges);
  cm.on('swapDoc', onSwap);
  cm.on('cursorActivity', checkSoon);
  cm.on('viewportChange', checkSoon);
  check();

  return {
    async suggestAtCaret(): Promise<void> {
      try {
        const word = await underlines.nearCaret();
        if (word) await openMenu(word);
        else means.notice('No misspelt word is in view.');
      } catch (error) {
        complain(error);
      }
    },
    stop(): void {
      lifetime.abort();
      clearTimeout(timer);
      cm.off('changes', onChanges);
      cm.off('swapDoc', onSwap);
      cm.off('cursorActivity', checkSoon);
      cm.off('viewportChange', checkSoon);
      stopListening();
      closeMenu?.();
      underlines.stop();
      speller.stop();
    },
  };
}
