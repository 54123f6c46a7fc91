<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue';
import { downloadDamaged } from '../../state/damage';
import { onNotesChanged } from '../../state/note-changes';
import { catchUp, followSync } from '../../state/sync-status';
import { onStoreChange, type Store } from '../../storage/db/store';
import { countDamaged } from '../../storage/notes/damaged';
import { readTotals } from '../../storage/notes/totals';
import { listPictures } from '../../storage/pictures/pictures';
import { countTrash } from '../../storage/history/trash';
import { counted } from '../../base/counted';
import { HOW_TO_TURN_ON, NEVER_ANSWERED } from '../../ui/sync/detail-words';

const { store } = defineProps<{ store: Store }>();

const usage = ref({ notes: 0, trashed: 0, damaged: 0, bytes: 0 });
const pictures = ref({ count: 0, bytes: 0 });

function size(bytes: number): string {
  const kilobytes = Math.ceil(bytes / 1024);
  if (kilobytes < 1024) return `${kilobytes} KB`;
  const megabytes = kilobytes / 1024;
  return megabytes < 1024 ? `${megabytes.toFixed(1)} MB` : `${(megabytes / 1024).toFixed(1)} GB`;
}

async function measure() {
  const [{ count }, trashed, damaged, stored, estimate] = await Promise.all([
    readTotals(store),
    countTrash(store),
    countDamaged(store),
    listPictures(store),
    navigator.storage.estimate(),
  ]);
  // Chromium tells the notes apart from its cache of our scripts.
  const { usageDetails, usage: all } = estimate as {
    usageDetails?: { indexedDB?: number };
    usage?: number;
  };
  usage.value = { notes: count, trashed, damaged, bytes: usageDetails?.indexedDB ?? all ?? 0 };
  pictures.value = { count: stored.length, bytes: stored.reduce((sum, { size }) => sum + size, 0) };
}

onMounted(measure);
onMounted(() => followSync(store));
onNotesChanged(measure);

/** An import announces each of its pictures. */
const MEASURE_EVERY_MS = 500;
let due: number | undefined;
onUnmounted(
  onStoreChange((change) => {
    if (!change.pictures) return;
    due ??= window.setTimeout(() => {
      due = undefined;
      void measure();
    }, MEASURE_EVERY_MS);
  }),
);
</script>

<template>
  <section>
    <h2>Storage used</h2>
    <p class="muted">
      This device holds {{ counted(usage.notes, 'note') }}, and {{ usage.trashed }} in the trash.
      With history{{ pictures.count > 0 ? ' and pictures' : '' }} they take
      {{ size(Math.max(usage.bytes, pictures.bytes)) }}. Uninstalling Flyleaf erases them, so keep a
      backup.
    </p>
    <p v-if="pictures.count > 0" class="muted">
      Pictures take {{ size(pictures.bytes) }}, in {{ counted(pictures.count, 'file') }}. One is
      removed once no note, trash entry or history version has used it for 30 days.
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
