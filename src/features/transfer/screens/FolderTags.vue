<script setup lang="ts">
import { computed } from 'vue';
import { foldersInWords, hasFolderTags, type ImportReport } from '../import/import-report';

const { report } = defineProps<{ report: ImportReport; busy: boolean }>();
defineEmits<{ switch: [] }>();
const words = computed(() => foldersInWords(report));
const isTagged = computed(() => hasFolderTags(report));
</script>

<template>
  <div v-if="words" class="folder-tags">
    <p role="status" aria-label="Folders" :class="{ error: report.tagging?.failure }">
      {{ words }}
    </p>
    <!-- One button that is never disabled, so that it keeps the focus. -->
    <button
      v-if="isTagged || !report.tagging?.done"
      type="button"
      :aria-disabled="busy"
      @click="$emit('switch')"
    >
      {{ isTagged ? 'Undo tags' : 'Turn folders into tags' }}
    </button>
  </div>
</template>

<style>
.folder-tags p {
  overflow-wrap: anywhere;
}

.folder-tags button:not(#raise) {
  margin: 8px 0 0;
}

.folder-tags [aria-disabled='true'] {
  opacity: 0.5;
}
</style>
