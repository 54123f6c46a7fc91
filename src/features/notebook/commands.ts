import { nextTick } from 'vue';
import { openOptionsPage } from '../../browser/options-page';
import { editorCommands } from '../../editor/commands';
import { beginDeletion } from '../../state/deletions';
import { setNotesHidden } from '../../state/hidden-notes';
import { holdInput } from '../../state/input/hold-input';
import { HIDE_KEYS } from '../../state/input/own-keys';
import type { Notebook } from '../../state/notebook';
import { notify, report } from '../../state/notices';
import { settings } from '../../state/settings';
import { runSync } from '../../state/sync-status';
import { isNarrow } from '../../state/view';
import { alt, isPressed, keysLabel } from '../../state/input/shortcuts';
import { loadExportCommands } from '../transfer/for-notebook';
import { focusNote, isEditorHidden, page, type DialogName } from './page';
import { loadAddPictures } from './pictures/picture-host';
import { noteUrl } from './routes';
import type { Point } from './tidy/shown';
import type { ActionName } from './tidy/tidy';

export interface Command {
  title: string;
  keys?: string;
  /** Holding its keys down repeats it. */
  repeats?: boolean;
  /** A double click runs it once, and the palette puts it first only when it is clearly named. */
  destructive?: boolean;
  run(notebook: Notebook): unknown;
}

export const noteActions = () =>
  import(/* webpackChunkName: "actions" */ '../../state/note-actions');

export const loadHeadings = () =>
  import(/* webpackChunkName: "headings" */ './dialogs/HeadingsDialog.vue');

export const loadTidy = () => import(/* webpackChunkName: "tidy" */ './tidy/tidy');

const showDialog = (name: DialogName) => () => (page.dialog = name);

/** Shows the editor, if the preview has taken its place, and focuses it. */
async function write({ view }: Notebook): Promise<void> {
  if (isEditorHidden()) view.preview = false;
  await focusNote();
}

async function focusInSidebar({ view }: Notebook, selector: string): Promise<void> {
  page.drawer = isNarrow() || view.focusMode;
  await nextTick();
  const target = document.querySelector<HTMLElement>(`.sidebar ${selector}`);
  target?.focus();
  if (target instanceof HTMLInputElement) target.select();
}

async function step(notebook: Notebook, by: number): Promise<void> {
  await notebook.list.loadAll();
  const rows = notebook.search.rows.value;
  const next = rows[rows.findIndex(({ id }) => id === notebook.open.note.id) + by];
  if (next) await notebook.openNote(next.id);
}

// These name their notes before anything is awaited, while those are the ones on screen.

export const chosenIds = ({ selection, open }: Notebook) =>
  selection.value.size > 0 ? [...selection.value] : [open.note.id];

export const tidy =
  (name: ActionName) =>
  (notebook: Notebook, ids = chosenIds(notebook), at?: Point) =>
    holdInput(loadTidy().then(({ act }) => act(name, notebook, ids, at)));

export const changeTag = (notebook: Notebook, tag?: string) =>
  holdInput(loadTidy().then((it) => it.changeTag(notebook, tag)));

export async function deleteNotes(notebook: Notebook, ids: string[]): Promise<void> {
  const deletion = beginDeletion(ids);
  await holdInput(noteActions().then((actions) => actions.deleteNotes(notebook, deletion)));
}

async function togglePin(notebook: Notebook): Promise<void> {
  if (notebook.selection.value.size > 0) return tidy('togglePins')(notebook);
  if (!notebook.exists.value) return;
  const { note, stored } = notebook.open;
  const [id, pinned] = [note.id, !stored.value.fields.pinned];
  await (await noteActions()).setPinned(notebook, id, pinned);
}

async function copyUrl({ open, exists }: Notebook): Promise<void> {
  if (!exists.value) throw new Error('this note has no text yet');
  await navigator.clipboard.writeText(noteUrl(open.note.id));
  notify({ message: 'Copied. The URL opens this note wherever Flyleaf has it.' });
}

async function print({ open, store }: Notebook): Promise<void> {
  const { printNote } = await import(/* webpackChunkName: "print" */ '../../ui/print-note');
  const { pictureSource } = await import('../../state/pictures');
  await printNote(open.note.text, pictureSource(store), { remoteImages: settings.remoteImages });
}

/** The one table behind the shortcuts, the buttons, the palette and the sheet of shortcuts. */
export const commands = {
  palette: { title: 'Find a note or command', keys: 'Mod+K', run: showDialog('palette') },
  newNote: {
    title: 'New note',
    keys: alt('N'),
    run(notebook) {
      notebook.search.typed.value = '';
      notebook.newNote();
      return write(notebook);
    },
  },
  today: {
    title: 'Open today’s note',
    keys: alt('J'),
    run: (notebook) => notebook.openToday().then(() => write(notebook)),
  },
  search: {
    title: 'Search notes',
    keys: 'Mod+Shift+F',
    run: (notebook) => focusInSidebar(notebook, 'input'),
  },
  list: {
    title: 'Go to the list',
    keys: alt('L'),
    run: (notebook) => focusInSidebar(notebook, '[role=listbox]'),
  },
  next: {
    title: 'Next note',
    keys: alt('ArrowDown'),
    repeats: true,
    run: (it) => holdInput(step(it, 1)),
  },
  previous: {
    title: 'Previous note',
    keys: alt('ArrowUp'),
    repeats: true,
    run: (it) => holdInput(step(it, -1)),
  },
  pin: {
    title: 'Pin note',
    keys: alt('P'),
    run: togglePin,
  },
  preview: {
    title: 'Preview',
    keys: 'Mod+E',
    run({ view }) {
      view.preview = !view.preview;
      return focusNote();
    },
  },
  previewAlone: {
    title: 'Read without the editor',
    run({ view }) {
      view.previewAlone = !(view.preview && view.previewAlone);
      view.preview = true;
    },
  },
  focusMode: {
    title: 'Focus mode',
    keys: 'Mod+\\',
    run({ view }) {
      view.focusMode = !view.focusMode;
      return focusNote();
    },
  },
  headings: {
    title: 'Go to heading',
    keys: alt('G'),
    // The letters that follow are for its field.
    run: () => holdInput(loadHeadings().then(showDialog('headings'))),
  },
  insertImage: {
    title: 'Insert image',
    async run(notebook) {
      const [{ choosePictures }] = await Promise.all([loadAddPictures(), write(notebook)]);
      choosePictures();
    },
  },
  hide: { title: 'Hide notes', keys: HIDE_KEYS, run: () => setNotesHidden(true) },
  history: { title: 'History', keys: alt('H'), run: showDialog('history') },
  backlinks: { title: 'Notes that link here', run: showDialog('backlinks') },
  deleteNote: {
    title: 'Delete note',
    destructive: true,
    run: (notebook) => deleteNotes(notebook, chosenIds(notebook)),
  },
  menu: { title: 'Note menu', run: tidy('showMenu') },
  archive: { title: 'Archive note', destructive: true, run: tidy('archive') },
  unarchive: { title: 'Unarchive note', run: tidy('unarchive') },
  archived: {
    title: 'Show archived notes',
    run(notebook) {
      notebook.search.typed.value = 'is:archived ';
      return focusInSidebar(notebook, '[role=listbox]');
    },
  },
  tag: { title: 'Tag note', run: tidy('tagNotes') },
  changeTag: { title: 'Rename or remove a tag', run: changeTag },
  duplicate: { title: 'Duplicate note', destructive: true, run: tidy('duplicate') },
  merge: { title: 'Merge selected notes', destructive: true, run: tidy('merge') },
  trash: { title: 'Trash', run: showDialog('trash') },
  sync: {
    title: 'Sync now',
    keys: 'Mod+S',
    run: ({ open }) => open.saver.settle().then(() => runSync()),
  },
  sortChanged: { title: 'Sort by date changed', run: ({ view }) => (view.order = 'changed') },
  sortCreated: { title: 'Sort by date created', run: ({ view }) => (view.order = 'created') },
  sortTitle: { title: 'Sort by title', run: ({ view }) => (view.order = 'title') },
  copyUrl: { title: 'Copy this note’s URL', run: copyUrl },
  copy: {
    title: 'Copy this note',
    run: async ({ open, store }) => (await loadExportCommands()).copyNote(open.note.text, store),
  },
  exportMarkdown: {
    title: 'Export this note as markdown',
    run: async ({ store, open }) =>
      (await loadExportCommands()).exportMarkdown(open.note.text, store),
  },
  exportHtml: {
    title: 'Export this note as HTML',
    run: async ({ open, store }) => (await loadExportCommands()).exportHtml(open.note.text, store),
  },
  exportAll: {
    title: 'Export all',
    run: async ({ store }) => (await loadExportCommands()).exportAll(store),
  },
  importNotes: { title: 'Import notes', run: () => window.open('/options.html#import') },
  print: { title: 'Print', keys: 'Mod+P', run: print },
  options: { title: 'Options', run: openOptionsPage },
  shortcuts: { title: 'Keyboard shortcuts', keys: 'Mod+/', run: showDialog('shortcuts') },
} satisfies Record<string, Command>;

/** The editor binds these keys itself; here they are for the palette and the sheet. */
export const writingCommands: Command[] = editorCommands.map(({ id, ...command }) => ({
  ...command,
  run: (notebook) => write(notebook).then(() => page.editor?.run(id)),
}));

export async function runCommand(command: Command, notebook: Notebook): Promise<void> {
  try {
    await command.run(notebook);
  } catch (error) {
    report(`“${command.title}” did not work`)(error);
  }
}

/** The props that make an icon button run a command. */
export function buttonFor(command: Command, notebook: Notebook) {
  return {
    label: command.title,
    hint: command.keys && keysLabel(command.keys),
    onClick({ detail }: MouseEvent) {
      if (!command.destructive) return runCommand(command, notebook);
      // Left with the focus, the button would be pressed again by the next space that is typed.
      return Promise.all([detail < 2 && runCommand(command, notebook), focusNote()]);
    },
  };
}

export function listenForShortcuts(notebook: Notebook): void {
  // The browser's own find sees only the lines in view, so ours answers outside the editor too.
  const find = writingCommands.filter(({ keys }) => keys === 'Mod+F');
  const all = () => [...Object.values<Command>(commands), ...(isEditorHidden() ? [] : find)];
  addEventListener('keydown', (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey) return;
    if (event.defaultPrevented || event.isComposing || event.getModifierState('AltGraph')) return;
    const command = all().find(({ keys }) => keys && isPressed(keys, event));
    if (!command) return;
    event.preventDefault();
    if (document.querySelector('dialog[open]') || (event.repeat && !command.repeats)) return;
    void runCommand(command, notebook);
  });
}
