import { nextTick } from 'vue';
import { openOptionsPage } from '../../browser/options-page';
import { editorCommands } from '../../editor/commands';
import { beginDeletion } from '../../state/deletions';
import { holdInput } from '../../state/input/hold-input';
import type { Notebook } from '../../state/notebook';
import { report } from '../../state/notices';
import { settings } from '../../state/settings';
import { runSync } from '../../state/sync-status';
import { isNarrow } from '../../state/view';
import { alt, isPressed, keysLabel } from '../../state/input/shortcuts';
import { focusNote, isEditorHidden, page, type DialogName } from './page';
import type { ActionName } from './tidy/tidy';

export interface Command {
  title: string;
  keys?: string;
  /** Holding its keys down repeats it. */
  repeats?: boolean;
  /** A double click runs it once, and the palette puts it first only when it is clearly named. */
  destructive?: boolean;
  /** It may change the note's text, so the palette does not put it first on a guess. */
  inEditor?: boolean;
  run(notebook: Notebook): unknown;
}

export const noteActions = () =>
  import(/* webpackChunkName: "actions" */ '../../state/note-actions');

export const loadTidy = () => import(/* webpackChunkName: "tidy" */ './tidy/tidy');

export const loadDays = () => import(/* webpackChunkName: "days" */ './days/days');

const stepDay = (by: 1 | -1) => (notebook: Notebook) =>
  holdInput(loadDays().then((days) => days.stepDay(notebook, by)));

export const showDialog = (name: DialogName) => () => (page.dialog = name);

/** Shows the editor, if the preview has taken its place, and focuses it. */
export async function write({ view }: Notebook): Promise<void> {
  if (isEditorHidden()) view.preview = false;
  await focusNote();
}

export async function focusInSidebar({ view }: Notebook, selector: string): Promise<void> {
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

const chosenIds = ({ selection, open }: Notebook) =>
  selection.value.size > 0 ? [...selection.value] : [open.note.id];

export const tidy = (name: ActionName) => (notebook: Notebook) => {
  const ids = chosenIds(notebook);
  return holdInput(loadTidy().then(({ act }) => act(name, notebook, ids)));
};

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

async function print({ open, store }: Notebook): Promise<void> {
  const { printNote } = await import(/* webpackChunkName: "print" */ '../../ui/print-note');
  const { pictureSource } = await import('../../state/pictures');
  await printNote(open.note.text, pictureSource(store), { remoteImages: settings.remoteImages });
}

/** The commands with a key or a button. The rest load with the palette, in `palette-commands.ts`. */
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
    run: (notebook) => notebook.openDay().then(() => write(notebook)),
  },
  previousDay: { title: 'Previous day', keys: alt('PageUp'), run: stepDay(-1) },
  nextDay: { title: 'Next day', keys: alt('PageDown'), run: stepDay(1) },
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
  headings: { title: 'Go to heading', keys: alt('G'), run: showDialog('headings') },
  history: { title: 'History', keys: alt('H'), run: showDialog('history') },
  deleteNote: {
    title: 'Delete note',
    destructive: true,
    run: (notebook) => deleteNotes(notebook, chosenIds(notebook)),
  },
  menu: { title: 'Note menu', run: tidy('showMenu') },
  trash: { title: 'Trash', run: showDialog('trash') },
  sync: {
    title: 'Sync now',
    keys: 'Mod+S',
    run: ({ open }) => open.saver.settle().then(() => runSync()),
  },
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
