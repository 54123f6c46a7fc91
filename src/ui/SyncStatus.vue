<script setup lang="ts">
import { mdiSync } from '@mdi/js';
import { computed, defineAsyncComponent, ref } from 'vue';
import { useNotebook } from '../state/notebook';
import { followSync, runSync, syncReports, syncStatusOf } from '../state/sync-status';
import IconButton from './IconButton.vue';

const SyncDialog = defineAsyncComponent(
  () => import(/* webpackChunkName: "sync-dialog" */ './SyncDialog.vue'),
);

const { id, unsaved } = defineProps<{ id: string; unsaved: boolean }>();
const { store, open, list } = useNotebook();
followSync(store);

const status = computed(() => syncStatusOf(id, unsaved ? undefined : open.stored.value.stamp));
const percent = computed(() => Math.round(100 * (syncReports.value[0]?.fullness ?? 0)));
const behind = computed(() => Boolean(syncReports.value[0]?.behind));
const outdated = computed(() => syncReports.value.some((it) => it.outdated));
/** With no notes there is nothing to tell, unless something is wrong. */
const isQuiet = computed(
  () => list.count.value === 0 && !outdated.value && !syncReports.value.some((it) => it.failure),
);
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
      :class="{ error: status.includes('failed'), 'visually-hidden': isQuiet }"
    >
      {{ status }}
    </span>
    <button
      type="button"
      class="sync-room"
      :class="{ attention: behind || outdated }"
      aria-haspopup="dialog"
      title="Sync details"
      @click="showing = true"
    >
      <span class="sync-meter"><span :style="{ width: `${percent}%` }" /></span>
      <span class="visually-hidden">Sync details: </span>
      <span class="sync-percent" :class="{ 'visually-hidden': isQuiet }">
        {{ outdated ? 'Update needed' : `${percent}% full` }}
      </span>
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

button.sync-room:not(#raise) {
  position: relative;
  display: flex;
  flex: none;
  gap: 6px;
  align-items: center;
  padding: 0 8px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
}

button.sync-room:not(#raise):hover {
  background: var(--hover);
}

button.sync-room.attention:not(#raise) {
  color: var(--ink);
}

.sync-meter {
  overflow: hidden;
  width: 24px;
  height: 4px;
  border-radius: 2px;
  background: var(--line);
}

.sync-meter > span {
  display: block;
  height: 100%;
  background: currentColor;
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
