<script setup lang="ts">
import { nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { restoreText } from '../../../state/note-actions';
import { useNotebook } from '../../../state/notebook';
import { listHistory, readHistoryText } from '../../../storage/history/history';
import type { HistoryKey, KeepReason } from '../../../storage/db/schema';
import { dateAndTime } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';
import { focusNote } from '../page';
import TextDifference from './TextDifference.vue';

const REASONS: Record<KeepReason, string> = {
  checkpoint: 'While writing',
  replaced: 'Before a change from elsewhere',
  deletion: 'Before a large deletion',
  'before-merge': 'Before a merge',
  merged: 'After a merge',
  restore: 'Before going back',
  backup: 'From a backup',
};

const notebook = useNotebook();
const { store, open } = notebook;
const { id } = open.note;
const dialog = useTemplateRef('dialog');
const versions = shallowRef<HistoryKey[]>();
const chosen = ref<number>();
/** The chosen version, once it is on screen. */
const text = shallowRef<string>();
let shownIndex: number | undefined;
let isRestoring = false;

onMounted(async () => {
  await open.saver.settle();
  versions.value = await listHistory(store, id);
  chosen.value = 0;
  await nextTick();
  document.querySelector<HTMLElement>('.history input')?.focus();
});

watch(chosen, async (index = 0) => {
  const key = versions.value?.[index];
  const read = key && (await readHistoryText(store, key));
  if (index !== chosen.value) return;
  text.value = read;
  shownIndex = index;
});

// Back, or a deletion elsewhere, can open another note under the dialog.
watch(
  () => open.note.id,
  () => dialog.value?.close(),
);

async function restore() {
  if (text.value === undefined || shownIndex !== chosen.value || isRestoring) return;
  isRestoring = true;
  // The dialog stays until then, as keys that reached the note meanwhile would be replaced.
  try {
    await restoreText(notebook, id, text.value);
  } finally {
    dialog.value?.close();
  }
  await focusNote();
}
</script>

<template>
  <ModalDialog ref="dialog" title="History" class="comparison history">
    <p v-if="versions?.length === 0" class="dialog-empty">
      No earlier version yet. One is kept after each pause in writing, and before every large
      deletion or merge.
    </p>
    <template v-else-if="versions">
      <div class="comparison-body">
        <div role="radiogroup" aria-label="Versions" class="comparison-choices">
          <label v-for="([, time, serial, reason], index) in versions" :key="serial">
            <input v-model="chosen" type="radio" name="version" :value="index" />
            {{ dateAndTime(time) }}
            <span class="muted">{{ REASONS[reason] }}</span>
          </label>
        </div>
        <TextDifference v-if="text !== undefined" :current="open.note.text" :earlier="text" />
      </div>
      <div class="dialog-bar">
        <p class="grows muted">
          <template v-if="text === open.note.text">This version is the same as the note.</template>
          <template v-else
            >Restoring <ins>brings this back</ins> and <del>takes this out</del>.</template
          >
        </p>
        <button class="primary" @click="restore">Restore</button>
      </div>
    </template>
  </ModalDialog>
</template>

<style src="./dialog-parts.css"></style>

<style src="./comparison.css"></style>

<style>
.history del {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
