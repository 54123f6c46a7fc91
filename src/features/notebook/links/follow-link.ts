import { createApp, watch } from 'vue';
import { createNameFinder } from '../../../notes/search/name-finder';
import type { Summary } from '../../../notes/summary';
import { aliasesOf } from '../../../notes/syntax/aliases';
import { findHeading } from '../../../notes/syntax/headings';
import { isFileName, linkResolver } from '../../../notes/syntax/links';
import { titleOf } from '../../../notes/syntax/title';
import { holdInput } from '../../../state/input/hold-input';
import { findLive, offerFromTrash, openingOf } from '../../../state/note-actions';
import type { Notebook } from '../../../state/notebook';
import { notify, report, withdraw, type Notice } from '../../../state/notices';
import { listTrash } from '../../../storage/history/trash';
import { focusNote, uncoverNote } from '../page';
import { NOT_HERE } from '../routes';
import { showHeading } from './show-heading';
import WhichNote from './WhichNote.vue';

async function openAt(notebook: Notebook, id: string, name?: string): Promise<void> {
  const { note } = notebook.open;
  if (id !== note.id && !(await notebook.openNote(id))) return notify({ message: NOT_HERE });
  if (name === undefined || id !== note.id) return;
  const heading = findHeading(note.text, name);
  if (heading) await showHeading(notebook, heading);
  else
    notify({
      message: `This note has no ${name.startsWith('^') ? 'block' : 'heading'} “${name}”.`,
    });
}

function askWhich(notebook: Notebook, title: string, notes: Summary[], heading?: string): void {
  const host = document.body.appendChild(document.createElement('div'));
  const dialog = createApp(WhichNote, {
    title,
    notes,
    onChoose(id: string) {
      holdInput(openAt(notebook, id, heading).then(focusNote)).catch(
        report('That note could not be opened'),
      );
    },
    onClose() {
      dialog.unmount();
      host.remove();
      // What had the focus when it opened was the field of the input queue, which is gone.
      void focusNote();
    },
  });
  dialog.mount(host);
}

/** Like any new note, it is stored only once the writer types in it. */
async function offerNewNote(notebook: Notebook, title: string): Promise<void> {
  const { list, open, exists } = notebook;
  const others = list.rows.value.filter(({ id }) => id !== open.note.id);
  const [near] = createNameFinder(others, (row) => [row.title])(title, 1);
  const hint = near ? ` Did you mean “${near.name}”?` : '';
  notebook.newNote();
  open.offer([{ at: 0, remove: 0, insert: openingOf(title) }]);
  const notice: Notice = {
    topic: 'no-such-note',
    message: `No note is titled “${title}”. Write here to start it.${hint}`,
    action: near && {
      label: 'Open it',
      run: () => notebook.openNote(near.item.id).then(focusNote),
    },
  };
  notify(notice);
  watch([() => open.note.id, exists], () => withdraw(notice), { once: true });
  await uncoverNote(notebook);
}

async function findTrashed({ store }: Notebook, target: string) {
  const notes = (await listTrash(store)).map(({ id, version: { text } }) => ({
    id,
    title: titleOf(text),
    aliases: aliasesOf(text),
  }));
  return linkResolver(notes)(target);
}

/** Goes where a `[[link]]` leads. A note in the trash is offered back: a new one would take its links. */
export async function followLink(notebook: Notebook, target: string): Promise<void> {
  const { note, notes, title, heading } = await findLive(notebook, target);
  const trashed = note && !heading ? undefined : await findTrashed(notebook, target);
  if (trashed?.note && (!note || trashed.title.length > title.length)) {
    offerFromTrash(notebook, trashed.note);
  } else if (notes.length > 1) askWhich(notebook, title, notes, heading);
  // `[[#Heading]]` has no title: it leads to the note that is open.
  else if (note || !title) await openAt(notebook, (note ?? notebook.open.note).id, heading);
  else if (isFileName(target)) {
    notify({ message: `The file “${target}” is not stored on this device.` });
  } else await offerNewNote(notebook, title);
}
