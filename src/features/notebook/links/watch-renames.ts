import { watch } from 'vue';
import { titleOf } from '../../../notes/syntax/title';
import type { Notebook } from '../../../state/notebook';
import { notices, notify, report, withdraw } from '../../../state/notices';
import { FORMER_TITLES_CACHE, formerTitlesOf, rememberTitle, renamedNotes } from './former-titles';

/** A title that has stood this long is taken to be finished. */
const SETTLED_MS = 1500;
/**
 * One that is changed again this soon, by a writer who has not left the note, was only a stage. Any
 * links to it were written for another note, missing or in the trash, and must stay as they are.
 */
const STAGE_MS = 30_000;

/** The title is read at each key, and so must not depend on how long its note is. */
const titleAtStartOf = (text: string) => titleOf(text.slice(0, 50_000));

const topicOf = (id: string) => `renamed:${id}`;

/**
 * Offers to update links once the writer has changed a title. `first` is the note as the tab opened
 * it, since keys may have reached it before this was loaded.
 */
export function watchRenames(notebook: Notebook, first: { id: string; text: string }): void {
  const { note, patch } = notebook.open;
  let known = { id: first.id, title: titleAtStartOf(first.text) };
  /** While the open note's title is being changed. */
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Until when the open note's title counts as a stage. */
  let stageEnd = 0;
  const endStage = () => (stageEnd = 0);
  const isUnsettled = (id: string) => timer !== undefined && id === known.id;

  function withdrawOffers(isStale: (topic: string) => boolean) {
    for (const notice of notices.value) if (isStale(notice.topic ?? '')) withdraw(notice);
  }

  async function offer(id: string) {
    if (formerTitlesOf(id).length === 0) return;
    const { offerFor } = await import(/* webpackChunkName: "relink" */ './update-links');
    const notice = await offerFor(notebook, id, {
      isUnsettled: () => isUnsettled(id),
      onUpdate: endStage,
    });
    if (notice) notify({ ...notice, topic: topicOf(id) });
  }

  const check = (id: string) =>
    offer(id).catch(report('The links to a renamed note could not be checked'));

  function settle() {
    clearTimeout(timer);
    timer = undefined;
    void check(known.id);
  }

  function follow(isOwnEdit: boolean) {
    const now = { id: note.id, title: titleAtStartOf(note.text) };
    if (now.id !== known.id) {
      if (timer) settle();
      endStage();
    } else if (now.title !== known.title) {
      const wasName = known.title && !timer && performance.now() >= stageEnd;
      // A rename that arrives is offered where it was made.
      if (isOwnEdit && wasName) rememberTitle(known.id, known.title);
      stageEnd = isOwnEdit ? performance.now() + STAGE_MS : 0;
      withdrawOffers((topic) => topic === topicOf(now.id));
      clearTimeout(timer);
      timer = setTimeout(settle, SETTLED_MS);
    }
    known = now;
  }

  follow(patch.value?.undoable !== false);
  watch([() => note.id, () => note.text, patch], ([, , change], [, , lastChange]) =>
    follow(change === lastChange || change?.undoable !== false),
  );
  for (const id of renamedNotes()) void check(id);

  // Links may be written to it in another tab.
  addEventListener('blur', endStage);
  // Another tab has answered the same offer.
  addEventListener('storage', ({ key }) => {
    if (key !== FORMER_TITLES_CACHE) return;
    const open = renamedNotes().map(topicOf);
    withdrawOffers((topic) => topic.startsWith(topicOf('')) && !open.includes(topic));
  });
}
