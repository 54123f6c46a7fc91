<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../base/counted';
import type { SyncReport } from '../state/sync-status';
import { fullDateAndTime } from './dates';

const { remote } = defineProps<{ remote: SyncReport }>();

const percent = computed(() => Math.round(100 * (remote.fullness ?? 0)));
</script>

<template>
  <section>
    <h3>{{ remote.label }}</h3>
    <template v-if="remote.fullness !== undefined">
      <div class="sync-fullness">
        <span class="sync-meter"><span :style="{ width: `${percent}%` }" /></span>
        {{ percent }}% full
      </div>
      <p class="muted">
        It holds about 100 KB of text. Notes reach your other devices only if this browser is signed
        in with sync turned on, which an extension cannot check.
      </p>
    </template>
    <p v-if="remote.progress">
      Working: {{ remote.progress.done }} of {{ remote.progress.total }}.
    </p>
    <p v-else-if="remote.succeededAt" class="muted">
      Last synced {{ fullDateAndTime(remote.succeededAt) }}.
    </p>
    <p v-if="remote.failure" class="error">
      Sync failed: {{ remote.failure.message }}
      <br />
      Your notes are safe on this device.
      {{ remote.failure.needsUser ? 'Check the settings in Options.' : 'Flyleaf will try again.' }}
    </p>
    <p v-else-if="remote.waiting > 0 && remote.nextPassAt">
      The browser uploads only so many changes at a time. The next go out at
      {{ fullDateAndTime(remote.nextPassAt) }}.
    </p>
    <p v-if="remote.outdated" class="error">
      Another device runs a newer release. Update Flyleaf here to sync the notes it has changed.
    </p>
    <p v-if="remote.damaged" class="muted">
      Incomplete or damaged, perhaps still arriving: {{ counted(remote.damaged, 'record') }}.
    </p>
    <p v-if="remote.unreadable" class="muted">
      Unreadable here, and left as found: {{ counted(remote.unreadable, 'record') }}.
    </p>
  </section>
</template>

<style>
.sync-fullness {
  display: flex;
  gap: 12px;
  align-items: center;
}

.sync-fullness .sync-meter {
  flex: 1;
  height: 6px;
  color: var(--accent);
}
</style>
