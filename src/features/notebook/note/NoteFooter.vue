<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useNotebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import SyncStatus from '../../../ui/sync/SyncStatus.vue';
import { page } from '../page';

const notebook = useNotebook();
const { note, stored, saver } = notebook.open;
const facts = ref({ words: '', backlinks: 0 });

const saveStatus = computed(() =>
  saver.failure.value ? 'Not saved' : saver.saving.value ? 'Saving…' : 'Saved',
);

async function readFacts() {
  const { factsOf } = await import(/* webpackChunkName: "idle" */ './note-facts');
  const { id } = note;
  const read = await factsOf(notebook);
  if (id !== note.id) return;
  facts.value = read;
  document.title = read.title || 'New tab';
}

// Counting a long note must not hold up a key, or the opening of a tab.
watch(
  [stored, notebook.list.rows],
  (_now, _before, onCleanup) => {
    const request = requestIdleCallback(() =>
      readFacts().catch(report('The note could not be counted')),
    );
    onCleanup(() => cancelIdleCallback(request));
  },
  { immediate: true },
);
</script>

<template>
  <div class="note-footer">
    <span class="when-wide">
      <span>{{ facts.words }}</span>
    </span>
    <button v-if="facts.backlinks > 0" class="link" @click="page.dialog = 'backlinks'">
      {{ facts.backlinks === 1 ? '1 note links here' : `${facts.backlinks} notes link here` }}
    </button>
    <!-- It changes with every word, so it is not read aloud; a failure has an alert of its own. -->
    <span
      role="status"
      aria-label="Save status"
      aria-live="off"
      class="save-status"
      :class="{ error: saver.failure.value }"
      >{{ saveStatus }}</span
    >
    <SyncStatus :id="note.id" :unsaved="saver.saving.value" />
  </div>
</template>

<style>
.note-footer {
  display: flex;
  grid-area: foot;
  gap: 14px;
  align-items: center;
  padding: 0 8px 0 16px;
  overflow: hidden;
  color: var(--muted);
  font-size: 12px;
  white-space: nowrap;
  contain: strict;
}

.note-footer > button.link:not(#raise) {
  font-weight: 400;
  text-decoration: none;
}

.save-status {
  margin-left: auto;
}
</style>
