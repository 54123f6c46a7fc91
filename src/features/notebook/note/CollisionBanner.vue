<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import { computed, shallowRef, watch } from 'vue';
import type { Pair } from '../../../notes/crdt/kept-twice';
import { useNotebook } from '../../../state/notebook';
import { notify, report } from '../../../state/notices';
import { forgetSettledCollisions, readCollisions } from '../../../storage/edits/collisions';
import { dismissMergeNotice } from '../../../storage/edits/merge-notice';
import IconButton from '../../../ui/IconButton.vue';
import { focusNote, isEditorHidden, page } from '../page';
import { differences, findPair, keepBothAgain, keepOne, type Which } from './keep-one';

const { store, view, open, collidedNote, openNote } = useNotebook();
const { note, stored } = open;
const { id } = note;
const failed = report('The lines that were kept twice could not be looked up');

const pairs = shallowRef<Pair[]>([]);
const turn = shallowRef(0);
const index = computed(() => turn.value % pairs.value.length);
const pair = computed(() => pairs.value[index.value]);

watch(
  stored,
  async (_now, _before, onCleanup) => {
    let isLatest = true;
    onCleanup(() => (isLatest = false));
    const read = await readCollisions(store, id).catch(failed);
    if (isLatest && read) pairs.value = read;
  },
  { immediate: true },
);

// Only now, and not once the last pair is settled: until the note is left, Undo brings one back.
forgetSettledCollisions(store, id).catch(failed);

const tellOfChange = () =>
  notify({
    topic: 'collision',
    message: 'Those lines have changed since, so they were left alone.',
  });

async function show(shown: Pair) {
  if (isEditorHidden()) view.preview = false;
  await focusNote();
  const [{ editor }, at] = [page, findPair(note.text, shown)];
  if (!editor || at === undefined) return;
  const end = at + shown.first.length + 1 + shown.second.length;
  editor.setPlace({ ...editor.getPlace(), anchor: end, head: at });
  editor.reveal(at);
}

async function undo(kept: Pair, which: Which) {
  if (!(await openNote(id)) || note.id !== id) throw new Error('that note has been deleted');
  const splice = keepBothAgain(note.text, kept, which);
  if (splice) open.edit([splice]);
  else if (findPair(note.text, kept) === undefined) tellOfChange();
  await focusNote();
}

function keep(shown: Pair, which: Which) {
  const splices = keepOne(note.text, shown, which);
  if (!splices) return tellOfChange();
  const kept = { ...shown, at: findPair(note.text, shown) ?? shown.at };
  // "Show them" may have selected the lines, and the next key must not replace the one kept.
  const place = page.editor?.getPlace();
  if (place) page.editor?.setPlace({ ...place, anchor: place.head });
  open.edit(splices);
  turn.value = index.value;
  pairs.value = pairs.value.filter((other) => other !== shown);
  notify({
    topic: 'collision',
    message: `Kept the ${which} version.`,
    action: { label: 'Undo', run: () => undo(kept, which) },
  });
  if (pairs.value.length === 0) void focusNote();
}

async function dismiss() {
  await dismissMergeNotice(store, id).catch(report('The notice could not be dismissed'));
  collidedNote.value = undefined;
  await focusNote();
}
</script>

<template>
  <section v-if="pair" class="collision" aria-label="Lines kept twice">
    <header>
      <p>
        <span role="alert"
          >Edits from another tab or browser collided, so both lines were kept.</span
        >
        <button class="link" @click="show(pair)">Show them</button>
        <button v-if="pairs.length > 1" class="link" @click="turn = index + 1">
          Next ({{ index + 1 }} of {{ pairs.length }})
        </button>
      </p>
      <IconButton :icon="mdiClose" label="Keep both and dismiss" @click="dismiss" />
    </header>
    <div v-for="which in ['first', 'second'] as const" :key="which" class="version">
      <p :id="`collision-${which}`" dir="auto">
        <template v-for="({ text, differs }, at) in differences(pair, which)" :key="at">
          <mark v-if="differs">{{ text }}</mark>
          <template v-else>{{ text }}</template>
        </template>
      </p>
      <!-- The second click of a double click would decide the next pair unseen. -->
      <button
        class="link"
        :aria-describedby="`collision-${which}`"
        @click="$event.detail > 1 || keep(pair, which)"
      >
        Keep {{ which }}
      </button>
    </div>
  </section>
</template>

<style>
.collision {
  flex: none;
  box-sizing: border-box;
  width: min(100% - 24px, 680px);
  margin: 0 auto 8px;
  padding: 4px 6px 8px 16px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}

.collision header,
.collision .version {
  display: flex;
  gap: 12px;
  align-items: baseline;
}

.collision header {
  align-items: flex-start;
}

.collision p {
  flex: 1;
  min-width: 0;
  margin: 0;
}

.collision header p {
  display: flex;
  flex-wrap: wrap;
  column-gap: 12px;
  padding: 5px 0;
}

.collision .version {
  margin: 4px 10px 0 0;
  padding: 4px 10px;
  border-radius: var(--radius);
  background: var(--paper);
}

.collision .version p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.collision mark {
  background: var(--match);
  color: inherit;
}

@media print {
  .collision {
    display: none;
  }
}
</style>
