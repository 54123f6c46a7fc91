import { shallowRef, watch, type Ref } from 'vue';
import { areNotesHidden, followHiding } from '../../../state/hidden-notes';
import type { Notebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import type { Facts } from '../../first-paint/for-notebook';

/** `id` is the note that they are of, which just after a switch is still the last one. */
export type NoteFacts = Facts & { id: string };

export const NO_FACTS: NoteFacts = { id: '', title: '', words: '', backlinks: 0 };

/** Keeps the open note's facts, and the tab's title, current. They start as they were painted. */
export function useFacts(notebook: Notebook): Ref<NoteFacts> {
  const { note, stored } = notebook.open;
  const { snapshot } = window.firstPaint;
  const facts = shallowRef(
    snapshot?.id === note.id ? { ...NO_FACTS, ...snapshot.facts, id: note.id } : NO_FACTS,
  );

  const showTitle = () => (document.title = (!areNotesHidden() && facts.value.title) || 'New tab');
  followHiding(showTitle);

  async function read() {
    const { factsOf } = await import(/* webpackChunkName: "idle" */ './note-facts');
    const { id } = note;
    const found = await factsOf(notebook);
    if (id !== note.id) return;
    facts.value = { ...found, id };
    showTitle();
  }

  // Counting a long note must not hold up a key, or the opening of a tab.
  watch(
    [stored, notebook.list.rows],
    (_now, _before, onCleanup) => {
      const request = requestIdleCallback(() =>
        read().catch(report('The note could not be counted')),
      );
      onCleanup(() => cancelIdleCallback(request));
    },
    { immediate: true },
  );
  return facts;
}
