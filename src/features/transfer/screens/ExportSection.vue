<script setup lang="ts">
import { ref } from 'vue';
import { causeOf } from '../../../base/errors';
import type { Store } from '../../../storage/db/store';
import { contentsInWords, missingInWords } from '../export/export-words';

const { store } = defineProps<{ store: Store }>();
const busy = ref(false);
const result = ref<{ message: string; failed?: boolean }>();

async function exportAll() {
  if (busy.value) return;
  busy.value = true;
  result.value = { message: 'Exporting…' };
  try {
    const exporter = await import(/* webpackChunkName: "export-zip" */ '../export/export-all');
    const { name, count, pictures, missing, gaps } = await exporter.downloadNotebook(store);
    const lacks = [...gaps, ...missingInWords(missing)];
    const message = [`Exported ${contentsInWords(count, pictures)} to ${name}.`, ...lacks].join(
      ' ',
    );
    result.value = { message, failed: lacks.length > 0 };
  } catch (error) {
    const message = `The export failed, and your notes are unchanged: ${causeOf(error)}`;
    result.value = { message, failed: true };
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <section id="export" class="export-section">
    <h2>Export</h2>
    <p class="muted">
      A zip with a markdown file for each note and a folder of their pictures, which opens as an
      Obsidian vault. Importing it here brings back the notebook exactly, with its dates, pins and
      trash.
    </p>
    <button type="button" @click="exportAll">Export all</button>
    <div role="status" aria-label="Export result">
      <p v-if="result" :class="{ error: result.failed }">{{ result.message }}</p>
    </div>
  </section>
</template>

<style>
.export-section [role='status'] p {
  margin: 12px 0 0;
}
</style>
