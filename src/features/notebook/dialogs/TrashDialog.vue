<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { counted } from '../../../base/counted';
import { excerptOf, titleOf, UNTITLED } from '../../../notes/syntax/title';
import { purgeNotes, restoreNotes } from '../../../state/note-actions';
import { useNotebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import { onStoreChange } from '../../../storage/db/store';
import { listTrash } from '../../../storage/history/trash';
import { shortDate } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';
import { focusNote } from '../page';

const ROWS_A_PAGE = 200;

const notebook = useNotebook();
const dialog = useTemplateRef('dialog');
const entries = shallowRef<{ id: string; title: string; excerpt: string; deletedAt: number }[]>();
const chosen = ref(new Set<string>());
const rowsShown = ref(ROWS_A_PAGE);
const confirming = ref(false);
const allChosen = computed({
  get: () => chosen.value.size === entries.value?.length,
  set: (all) => (chosen.value = new Set(all ? entries.value?.map(({ id }) => id) : [])),
});

async function load() {
  const seen = new Map(entries.value?.map(({ id, deletedAt }) => [id, deletedAt]));
  entries.value = (await listTrash(notebook.store)).map(({ id, deletedAt, version: { text } }) => ({
    id,
    deletedAt,
    title: titleOf(text) || UNTITLED,
    excerpt: excerptOf(text),
  }));
  // A note that was restored and deleted again elsewhere may hold words that were not seen here.
  const kept = entries.value.filter(
    ({ id, deletedAt }) => chosen.value.has(id) && seen.get(id) === deletedAt,
  );
  if (kept.length < chosen.value.size) chosen.value = new Set(kept.map(({ id }) => id));
}

// A confirmation is for the notes that were chosen when it was asked for.
watch(chosen, () => (confirming.value = false));

async function restore(ids: string[]) {
  dialog.value?.close();
  await restoreNotes(notebook, ids);
  await focusNote();
}

async function purge() {
  await purgeNotes(notebook, [...chosen.value]);
  await load();
}

onMounted(load);
onUnmounted(
  onStoreChange(({ notes = [] }) => {
    const changed = new Set(notes);
    if (entries.value?.some(({ id }) => changed.has(id)))
      load().catch(report('The trash could not be read'));
  }),
);
</script>

<template>
  <ModalDialog ref="dialog" title="Trash" class="trash">
    <p v-if="entries?.length === 0" class="dialog-empty">The trash is empty.</p>
    <template v-else-if="entries">
      <ul class="dialog-rows">
        <li v-for="{ id, title, excerpt, deletedAt } in entries.slice(0, rowsShown)" :key="id">
          <input :id="`trashed-${id}`" v-model="chosen" type="checkbox" :value="id" />
          <label class="grows" :for="`trashed-${id}`">
            <div dir="auto">{{ title }}</div>
            <div dir="auto" class="muted">{{ excerpt }}</div>
          </label>
          <span class="muted">{{ shortDate(deletedAt) }}</span>
          <button @click="restore([id])">Restore</button>
        </li>
        <li v-if="entries.length > rowsShown">
          <button class="link" @click="rowsShown += ROWS_A_PAGE">
            Show more ({{ entries.length - rowsShown }} left)
          </button>
        </li>
      </ul>
      <div class="dialog-bar">
        <p v-if="confirming && chosen.size > 0" class="grows" role="alert">
          This erases {{ counted(chosen.size, 'note') }}, with all history, from this device. It
          cannot be undone.
        </p>
        <label v-else class="grows"><input v-model="allChosen" type="checkbox" /> Select all</label>
        <template v-if="chosen.size > 0">
          <button v-if="confirming" @click="confirming = false">Cancel</button>
          <button v-else @click="restore([...chosen])">
            Restore {{ counted(chosen.size, 'note') }}
          </button>
          <!-- One button for both steps keeps the focus; a double click is not a confirmation. -->
          <button
            class="dangerous"
            @click="confirming && $event.detail < 2 ? purge() : (confirming = true)"
          >
            {{ confirming ? 'Yes, delete for good' : 'Delete for good' }}
          </button>
        </template>
        <p class="muted small-print">
          Other devices keep their own trash: deleting for good here leaves theirs as it is.
        </p>
      </div>
    </template>
  </ModalDialog>
</template>

<style src="./dialog-parts.css"></style>

<style>
.trash label div:first-child {
  font-weight: 600;
}

.trash label {
  font-weight: 400;
}

.trash .dialog-bar > .grows {
  min-width: 100px;
  min-height: 32px;
  align-content: center;
}

.trash .dangerous:not(#raise) {
  color: var(--danger);
}

.trash .small-print {
  width: 100%;
  margin: -6px 0 0;
  font-size: 12px;
}
</style>
