// What ties the notebook to web pages. Loaded on demand, so that a new tab pays nothing for it.
import { nextTick, watch } from 'vue';
import { onPanelRequest } from '../../../browser/side-panel';
import type { Tab } from '../../../browser/tabs';
import type MarkdownEditor from '../../../editor/MarkdownEditor.vue';
import { isWebAddress } from '../../../notes/page-url';
import { roomToWrite } from '../../../notes/syntax/additions';
import { holdInput } from '../../../state/input/hold-input';
import type { Notebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import { sourceOf } from '../page-notes';
import { openPageNote } from './open-page-note';
import { warnOfOtherPage } from './other-page';
import { revealQuoteAt } from './reveal-quote';

export { revealQuote } from './reveal-quote';

/** What the panel needs of the notebook's screen. */
export interface PanelScreen {
  editor(): InstanceType<typeof MarkdownEditor> | null;
  /** Closes whatever covers the note, and focuses the editor. */
  uncoverNote(): Promise<void>;
  /** Opens what a new tab would, and says whether the writer expects that note. */
  openUsualNote(): Promise<boolean>;
}

/** If this much of a note's end is as it was, nothing has been added there. */
const TAIL = 40;

function caretToEnd({ open }: Notebook, { editor }: PanelScreen): void {
  const end = open.note.text.length;
  const shown = editor();
  shown?.setPlace({ ...shown.getPlace(), anchor: end, head: end });
  shown?.reveal(end);
}

async function readyToWrite(notebook: Notebook, screen: PanelScreen): Promise<void> {
  notebook.open.offer(roomToWrite(notebook.open.note.text));
  await nextTick();
  caretToEnd(notebook, screen);
}

/** A caret that waits at the end of a page's note moves on below a highlight or clip that arrives. */
function stayBelowAdditions(notebook: Notebook, screen: PanelScreen): void {
  const { note, stored, patch } = notebook.open;
  // Before the render, while the editor still has the old text and caret.
  watch(
    () => [note.id, note.text, patch.value] as const,
    ([id, text, change], [wasId, was, lastChange]) => {
      if (id !== wasId || change === lastChange || change?.undoable !== false) return;
      if (!stored.value.fields.url || text.endsWith(was.slice(-TAIL))) return;
      const place = screen.editor()?.getPlace();
      const isWaiting = place?.anchor === was.length && place.head === was.length;
      if (isWaiting && was.endsWith('\n')) void readyToWrite(notebook, screen);
    },
  );
}

function followClicks({ open }: Notebook, { editor }: PanelScreen): void {
  addEventListener('mouseup', ({ target }) => {
    const { url } = open.stored.value.fields;
    const shown = editor();
    if (!url || !(target instanceof Node) || !shown?.$el.contains(target)) return;
    const { anchor, head } = shown.getPlace();
    if (anchor !== head) return;
    revealQuoteAt(head, { url, text: open.note.text }).catch(
      report('That quote could not be shown'),
    );
  });
}

/**
 * Call before the app mounts. It resolves once a note is open: that of the page which the panel was
 * opened for, if any. Call `mounted` as soon as there is an editor, before early keys are replayed.
 */
export async function startPanel(notebook: Notebook, screen: PanelScreen) {
  let isForPage = false;
  let isUsualExpected = false;
  let showing = Promise.resolve();
  let checkPage: (() => void) | undefined;

  async function show(tab: Pick<Tab, 'url' | 'title'>): Promise<void> {
    await openPageNote(notebook, sourceOf(tab));
    await screen.uncoverNote();
    await readyToWrite(notebook, screen);
    checkPage?.();
  }

  function ask(tab: Pick<Tab, 'url' | 'title'>): void {
    if (!isWebAddress(tab.url)) return;
    isForPage = true;
    const fail = (error: unknown) => {
      report('This page’s note could not be opened')(error);
      // The keys that wait are not meant for the note that was open.
      notebook.newNote();
    };
    showing = holdInput(showing.then(() => show(tab)).catch(fail));
  }

  await onPanelRequest(ask);
  // In the same line as the requests, so that one which comes late still has the last word.
  if (!isForPage) showing = screen.openUsualNote().then((is) => void (isUsualExpected = is));
  await showing;
  return {
    wasAskedFor: () => isForPage || isUsualExpected,
    mounted() {
      if (isForPage) caretToEnd(notebook, screen);
      stayBelowAdditions(notebook, screen);
      followClicks(notebook, screen);
      checkPage = warnOfOtherPage(notebook, ask);
    },
  };
}
