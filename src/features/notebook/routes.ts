import { watch } from 'vue';
import { isNoteId } from '../../notes/random-id';
import type { Notebook } from '../../state/notebook';
import { notify, report } from '../../state/notices';
import { settings } from '../../state/settings';
import { forgetSnapshotsOf } from '../../state/snapshot-cache';
import { isNarrow } from '../../state/view';
import { lastNoteId } from '../first-paint/for-notebook';
import { page } from './page';

// The page's URLs: #/note/<id>, #/new, #/today and #/search/<words>.

export const noteHash = (id: string) => `#/note/${id}`;

export const noteUrl = (id: string) => location.origin + location.pathname + noteHash(id);

export const NOT_HERE = 'That note is not here. It may be in the trash, or yet to arrive by sync.';

const OPENINGS = { blank: '#/new', today: '#/today' };

/** False if the hash leaves the choice of note open. */
async function openHash(notebook: Notebook, hash: string): Promise<boolean> {
  const [, kind, value = ''] = /^#\/(\w+)\/?(.*)/.exec(hash) ?? [];
  if (kind === 'new') notebook.newNote();
  else if (kind === 'today') {
    const day = new Date().toDateString();
    await notebook.openDay();
    page.today = { id: notebook.open.note.id, day };
  } else if (kind === 'search') {
    notebook.search.typed.value =
      new URLSearchParams(`q=${value.replaceAll('+', '%2B')}`).get('q') ?? '';
    page.drawer = isNarrow() || notebook.view.focusMode;
  } else if (kind === 'note') {
    if (isNoteId(value) && (await notebook.openNote(value))) return true;
    notify({ message: NOT_HERE });
  }
  return kind === 'new' || kind === 'today';
}

/**
 * By the cached settings, as the first paint was, so that the two agree. True if the writer asked
 * for this very note, and so expects it without having seen it.
 */
export async function openFirstNote(notebook: Notebook, listed: Promise<void>): Promise<boolean> {
  if (await openHash(notebook, location.hash)) return true;
  if (settings.opens !== 'last') return openHash(notebook, OPENINGS[settings.opens]);
  const last = lastNoteId();
  if (last && (await notebook.openNote(last))) return false;
  if (last) forgetSnapshotsOf([last]);
  await listed;
  await notebook.openAny();
  return false;
}

/**
 * Gives each note that is opened an entry for Back and Forward. The URL of a fresh tab is left
 * alone until then, because changing it would replace what is being typed in the address bar.
 */
export function followRoutes(notebook: Notebook): void {
  const { note } = notebook.open;
  const currentHash = () => (notebook.exists.value ? noteHash(note.id) : '#/new');
  let hash = currentHash();
  /** Steps Back or Forward whose note is still being read. A held key makes them overlap. */
  let travelling = 0;
  const nameEntry = (name: string) =>
    location.hash !== name && history.replaceState(null, '', name);

  watch([() => note.id, () => notebook.exists.value], ([id, exists], [wasId]) => {
    if (id !== wasId && !travelling && hash !== '#/new') {
      nameEntry(hash);
      history.pushState(null, '', currentHash());
    } else if (id !== wasId || exists) nameEntry(currentHash());
    else return;
    hash = currentHash();
  });
  const nameNote = () => notebook.exists.value && !location.hash && nameEntry(hash);
  for (const type of ['keyup', 'click']) addEventListener(type, nameNote);

  addEventListener('popstate', async () => {
    travelling++;
    await openHash(notebook, location.hash).catch(report('That note could not be opened'));
    travelling--;
  });
}
