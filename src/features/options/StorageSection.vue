<script setup lang="ts">
import { computed, onMounted, ref } from 'vue';
import { downloadDamaged } from '../../state/damage';
import { onNotesChanged } from '../../state/note-changes';
import { catchUp, followSync } from '../../state/sync-status';
import type { Store } from '../../storage/db/store';
import { countDamaged } from '../../storage/notes/damaged';
import { readTotals } from '../../storage/notes/totals';
import { countTrash } from '../../storage/history/trash';
import { counted } from '../../base/counted';
import { HOW_TO_TURN_ON, NEVER_ANSWERED } from '../../ui/sync/detail-words';

const { store } = defineProps<{ store: Store }>();

const usage = ref({ notes: 0, trashed: 0, damaged: 0, bytes: 0 });
const size = computed(() => {
  const kilobytes = Math.ceil(usage.value.bytes / 1024);
  return kilobytes < 1024 ? `${kilobytes} KB` : `${(kilobytes / 1024).toFixed(1)} MB`;
});

async function measure() {
  const [{ count }, trashed, damaged, estimate] = await Promise.all([
    readTotals(store),
    countTrash(store),
    countDamaged(store),
    navigator.storage.estimate(),
  ]);
  // Chromium tells the notes apart from its cache of our scripts.
  const { usageDetails, usage: all } = estimate as {
    usageDetails?: { indexedDB?: number };
    usage?: number;
  };
  usage.value = { notes: count, trashed, damaged, bytes: usageDetails?.indexedDB ?? all ?? 0 };
}

onMounted(measure);
onMounted(() => followSync(store));
onNotesChanged(measure);
</script>

<template>
  <section>
    <h2>Storage used</h2>
    <p class="muted">
      This device holds {{ counted(usage.notes, 'note') }}, and {{ usage.trashed }} in the trash.
      With history they take {{ size }}. Uninstalling Flyleaf erases them, so keep a backup.
    </p>
    <p class="muted">
      Browser sync carries the whole notebook: recent changes at once, and the rest in turns.
      <template v-if="catchUp?.everAnswered">
        Your devices are listed under Sync details, at the foot of any note.
      </template>
      <template v-else>{{ NEVER_ANSWERED }} {{ HOW_TO_TURN_ON }}</template>
    </p>
    <p v-if="usage.damaged > 0">
      Set aside: {{ counted(usage.damaged, 'damaged record') }}.
      <button class="link" @click="downloadDamaged(store)">Download</button>
    </p>
  </section>
</template>
