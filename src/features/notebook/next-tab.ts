import { createApp, h, shallowRef, type Ref, type VNode } from 'vue';
import { copyElement, type ElementCopy } from '../../base/element-copy';
import type { Place } from '../../editor/document/place';
import type { Fields } from '../../notes/crdt/version';
import { splitsPair } from '../../notes/splice';
import { writeCache } from '../../state/local-cache';
import { NOTEBOOK, type Notebook } from '../../state/notebook';
import { createSearch } from '../../state/search';
import { settings } from '../../state/settings';
import { FRAME_CACHE, SNAPSHOT_CACHE } from '../../state/snapshot-cache';
import { syncReports } from '../../state/sync-status';
import { checksumOf, nameOf, type Frame, type Snapshot } from '../first-paint/for-notebook';
import FocusHint from './note/FocusHint.vue';
import NoteFooter from './note/NoteFooter.vue';
import NoteToolbar from './note/NoteToolbar.vue';
import { NO_FACTS, type NoteFacts } from './note/use-facts';
import { page } from './page';
import NotesSidebar from './sidebar/NotesSidebar.vue';
import { ROW_HEIGHT } from './sidebar/row-height';

// What the next tab paints first. This tab's own page will not do as the model: it may be searched,
// scrolled or saving. So the same components are drawn once more, off the page, as a tab starts.

/** How much text on each side of the caret a snapshot holds. */
const REACH = 2000;

/** Draws the parts for as long as `read` takes. */
function drawAside<Result>(notebook: Notebook, parts: VNode[], read: (host: Element) => Result) {
  const host = document.createElement('div');
  const app = createApp(() => parts).provide(NOTEBOOK, notebook);
  app.mount(host);
  try {
    for (const button of host.querySelectorAll('button')) button.dataset.name = nameOf(button);
    return read(host);
  } finally {
    app.unmount();
  }
}

const copyParts = (host: Element): ElementCopy[] => [...host.children].map(copyElement);

function atRest(notebook: Notebook): Notebook {
  const { store, list, open } = notebook;
  const saver = { ...open.saver, saving: shallowRef(false), failure: shallowRef('') };
  const selection = shallowRef(new Set<string>());
  return { ...notebook, search: createSearch(store, list), selection, open: { ...open, saver } };
}

function withBlankNote(notebook: Notebook): Notebook {
  const exists = shallowRef(false);
  const note = { id: '', text: '', edits: [] };
  const stored = shallowRef({ stamp: 0, text: '', fields: {} as Fields });
  return { ...notebook, exists, open: { ...notebook.open, note, stored, exists } };
}

function frameOf(blank: Notebook): Frame | undefined {
  const hint = settings.takeFocus ? [] : [h(FocusHint, { unfocused: true })];
  const parts = [h(NotesSidebar), h(NoteToolbar), h(NoteFooter, { facts: NO_FACTS }), ...hint];
  return drawAside(blank, parts, (host) => {
    const rows = [...host.querySelectorAll<HTMLElement>('[data-note]')].map((row) => {
      row.remove();
      return { id: row.dataset.note ?? '', copy: copyElement(row) };
    });
    const [sidebar, ...rest] = copyParts(host);
    const blankBars = rest.slice(0, 2);
    return sidebar && { sidebar, rows, rowHeight: ROW_HEIGHT, blankBars, hint: rest[2] };
  });
}

function snapshotOf(resting: Notebook, place: Place, known: NoteFacts): Snapshot {
  const { id, text } = resting.open.note;
  const edge = (at: number) => Math.max(0, at - Number(splitsPair(text, at)));
  const [from, to] = [edge(place.head - REACH), edge(place.head + REACH)];
  const facts = known.id === id ? known : NO_FACTS;
  return {
    id,
    text: text.slice(from, to),
    from,
    checksum: checksumOf(text),
    place,
    picture: text ? page.editor?.takePicture() : undefined,
    facts,
    bars: drawAside(resting, [h(NoteToolbar), h(NoteFooter, { facts })], copyParts),
    day: page.today?.id === id ? page.today.day : undefined,
  };
}

export function keepForNextTab(notebook: Notebook, facts: Ref<NoteFacts>) {
  const resting = atRest(notebook);
  const blank = withBlankNote(resting);
  return {
    /** Besides the note. When one of these changes, what was kept is out of date. */
    shows: [facts, notebook.list.rows, notebook.view, syncReports, settings],
    keepFrame: () => writeCache(FRAME_CACHE, frameOf(blank) ?? {}),
    keepSnapshot: (place: Place) =>
      writeCache(SNAPSHOT_CACHE, snapshotOf(resting, place, facts.value)),
  };
}

export type NextTab = ReturnType<typeof keepForNextTab>;
