<script setup lang="ts">
import { mdiDevices, mdiSync } from '@mdi/js';
import { computed, defineAsyncComponent, ref } from 'vue';
import { useNotebook } from '../../state/notebook';
import { runSync, syncReports, syncStatusOf } from '../../state/sync-status';
import IconButton from '../IconButton.vue';
import SvgIcon from '../SvgIcon.vue';
import { describeStatus, newsIn } from './status-words';

const SyncDialog = defineAsyncComponent(
  () => import(/* webpackChunkName: "sync-dialog" */ './SyncDialog.vue'),
);

const { id, unsaved } = defineProps<{ id: string; unsaved: boolean }>();
const { open, list } = useNotebook();

const status = computed(() => syncStatusOf(id, unsaved ? undefined : open.stored.value.stamp));
const news = computed(() => newsIn(syncReports.value));
/** With no notes, the status of one tells nothing, unless something is wrong. */
const isQuiet = computed(() => list.count.value === 0 && !status.value.failing);
const showing = ref(false);
const running = ref(false);

async function syncNow() {
  running.value = true;
  await runSync();
  running.value = false;
}
</script>

<template>
  <div class="sync-status">
    <!-- It changes with every burst of typing, so it is not read aloud. -->
    <span
      role="status"
      aria-live="off"
      aria-label="Sync status"
      :class="{ error: status.failing, 'visually-hidden': isQuiet }"
    >
      {{ describeStatus(status) }}
    </span>
    <button
      type="button"
      class="sync-news"
      aria-haspopup="dialog"
      :aria-label="news ? `Sync details: ${news.text}` : 'Sync details'"
      :title="
        news?.progress ? `${news.text}. It goes faster with both browsers open.` : 'Sync details'
      "
      @click="showing = true"
    >
      <progress
        v-if="news?.progress"
        class="sync-progress"
        aria-hidden="true"
        :max="news.progress.total"
        :value="news.progress.done"
      />
      <span v-if="news">{{ news.text }}</span>
      <SvgIcon v-else :path="mdiDevices" :size="16" />
    </button>
    <IconButton :icon="mdiSync" label="Sync now" :aria-busy="running" @click="syncNow" />
    <SyncDialog v-if="showing" @close="showing = false" />
  </div>
</template>

<style>
.sync-status {
  display: flex;
  align-items: center;
  min-width: 0;
  color: var(--muted);
  font-size: 12px;
}

.sync-status > [role='status'] {
  overflow: hidden;
  margin-inline-end: 4px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.sync-status > button:not(#raise) {
  outline-offset: -2px;
}

button.sync-news:not(#raise) {
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  padding: 0 8px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
}

/* In a narrow footer, the words beside the bar give way before the note's own status does. */
button.sync-news:not(#raise):has(progress) {
  flex-shrink: 10000;
  min-width: 52px;
}

.sync-news > span {
  overflow: hidden;
  text-overflow: ellipsis;
}

button.sync-news:not(#raise):hover {
  background: var(--hover);
  color: var(--ink);
}

.sync-progress {
  flex: none;
  overflow: hidden;
  width: 28px;
  height: 4px;
  border: 0;
  border-radius: 2px;
  background: var(--line);
  appearance: none;
}

.sync-progress::-webkit-progress-bar {
  background: none;
}

.sync-progress::-webkit-progress-value {
  background: var(--accent);
}

.sync-progress::-moz-progress-bar {
  background: var(--accent);
}

@media (prefers-reduced-motion: no-preference) {
  .sync-status [aria-busy='true'] svg {
    animation: sync-turn 1.2s linear infinite;
  }
}

@keyframes sync-turn {
  to {
    rotate: -360deg;
  }
}
</style>
