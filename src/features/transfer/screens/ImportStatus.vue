<script setup lang="ts">
import FolderTags from './FolderTags.vue';
import RemarkList from './RemarkList.vue';
import type { Importing } from './use-import';

const { importing } = defineProps<{ importing: Importing }>();
const { progress, report, summary, canUndo, cancel, undo, switchFolderTags } = importing;
</script>

<template>
  <div class="import-status">
    <div v-if="progress" class="import-progress">
      <progress
        :aria-label="progress.step"
        :max="progress.total || 1"
        v-bind="progress.total > 1 ? { value: progress.done } : {}"
      />
      <span class="muted">
        {{ progress.step }}{{ progress.total > 1 ? ` ${progress.done} of ${progress.total}` : '…' }}
      </span>
      <button
        v-if="progress.step === 'Reading' || progress.step === 'Saving'"
        type="button"
        @click="cancel"
      >
        Cancel
      </button>
    </div>
    <div role="status" aria-label="Import result" aria-atomic="false">
      <p v-if="report" :class="{ error: report.failed }">{{ summary }}</p>
      <div
        v-if="report && !report.undone && report.skipped.length + report.notices.length > 0"
        class="import-remarks"
        role="group"
        aria-label="Details"
        aria-live="off"
        tabindex="0"
      >
        <RemarkList heading="Skipped" :remarks="report.skipped" />
        <RemarkList heading="Worth checking" :remarks="report.notices" />
      </div>
    </div>
    <button v-if="canUndo" type="button" @click="undo">Undo import</button>
    <FolderTags v-if="report" :report :busy="!!progress" @switch="switchFolderTags" />
  </div>
</template>

<style>
.import-status p,
.import-status > button:not(#raise) {
  margin: 12px 0 0;
}

.import-progress {
  display: flex;
  gap: 12px;
  align-items: center;
  min-height: 32px;
  margin-top: 12px;
  font-variant-numeric: tabular-nums;
}

.import-progress progress {
  flex: 0 1 160px;
  min-width: 40px;
  accent-color: var(--accent);
}

.import-progress span {
  flex: 1 0 auto;
}

.import-remarks {
  max-height: min(260px, 40vh);
  margin-top: 10px;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--panel);
}
</style>
