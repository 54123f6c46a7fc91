<script setup lang="ts">
import { computed } from 'vue';
import { useNotebook } from '../../../state/notebook';
import SyncStatus from '../../../ui/sync/SyncStatus.vue';
import type { Facts } from '../../first-paint/for-notebook';
import { page } from '../page';

defineProps<{ facts: Facts }>();

const { note, saver } = useNotebook().open;

const saveStatus = computed(() =>
  saver.failure.value ? 'Not saved' : saver.saving.value ? 'Saving…' : 'Saved',
);
</script>

<template>
  <div class="note-footer">
    <span class="when-wide">
      <span>{{ facts.words }}</span>
    </span>
    <button
      v-if="facts.backlinks > 0"
      class="link"
      data-name="Backlinks"
      @click="page.dialog = 'backlinks'"
    >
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
