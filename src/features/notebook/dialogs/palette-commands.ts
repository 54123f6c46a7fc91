import { ONLY_ARCHIVED } from '../../../notes/search/archive-filter';
import { holdInput } from '../../../state/input/hold-input';
import { HIDE_KEYS } from '../../../state/input/own-keys';
import type { Notebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { setNotesHidden } from '../../../state/set-hidden';
import { loadExportCommands } from '../../transfer/for-notebook';
import {
  commands,
  focusInSidebar,
  loadDays,
  showDialog,
  tidy,
  write,
  writingCommands,
  type Command,
} from '../commands';
import { loadAddPictures } from '../pictures/picture-host';
import { noteUrl } from '../routes';
import { changeTag } from '../tidy/change-tag';

async function copyUrl({ open, exists }: Notebook): Promise<void> {
  if (!exists.value) throw new Error('this note has no text yet');
  await navigator.clipboard.writeText(noteUrl(open.note.id));
  notify({ message: 'Copied. The URL opens this note wherever Flyleaf has it.' });
}

/** The commands that need no key or button from the page, and so stay out of the start-up bundle. */
export const paletteOnly = {
  insertImage: {
    title: 'Insert image',
    async run(notebook) {
      const [{ choosePictures }] = await Promise.all([loadAddPictures(), write(notebook)]);
      choosePictures();
    },
  },
  // Its key is the cover's, which hears it from the first frame on.
  hide: { title: 'Hide notes', keys: HIDE_KEYS, run: () => setNotesHidden(true) },
  backlinks: { title: 'Notes that link here', run: showDialog('backlinks') },
  tasks: { title: 'Open tasks', run: showDialog('tasks') },
  template: {
    title: 'Edit daily template',
    run: (notebook) => holdInput(loadDays().then((days) => days.editTemplate(notebook))),
  },
  archive: { title: 'Archive note', destructive: true, run: tidy('archive') },
  unarchive: { title: 'Unarchive note', run: tidy('unarchive') },
  archived: {
    title: 'Show archived notes',
    run(notebook) {
      notebook.search.typed.value = `${ONLY_ARCHIVED} `;
      return focusInSidebar(notebook, '[role=listbox]');
    },
  },
  tag: { title: 'Tag note', run: tidy('tagNotes') },
  changeTag: changeTag(),
  duplicate: { title: 'Duplicate note', destructive: true, run: tidy('duplicate') },
  merge: { title: 'Merge selected notes', destructive: true, run: tidy('merge') },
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
} satisfies Record<string, Command>;

/** Those that would do nothing to the chosen notes are left out. */
export function paletteCommands({ selection, open, list }: Notebook): Command[] {
  const selected = list.rows.value.filter(({ id }) => selection.value.has(id));
  const chosen = selected.length > 0 ? selected : [open.stored.value.fields];
  const useless: unknown[] = [
    commands.palette,
    chosen.every(({ archived }) => archived) && paletteOnly.archive,
    !chosen.some(({ archived }) => archived) && paletteOnly.unarchive,
  ];
  const editors = writingCommands.map((command) => ({ ...command, inEditor: true }));
  return [...Object.values<Command>({ ...commands, ...paletteOnly }), ...editors].filter(
    (command) => !useless.includes(command),
  );
}
