<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import type { Summary } from '../../../notes/summary';
import { shortDate } from '../../../ui/dates';
import PickerDialog from '../../../ui/PickerDialog.vue';

defineProps<{ title: string; notes: Summary[] }>();
const emit = defineEmits<{ choose: [id: string] }>();

const dialog = useTemplateRef('dialog');
const active = ref(0);

/** An import gives twins their folders or file names as aliases. */
const differenceOf = ({ aliases = [], excerpt }: Summary) => [...aliases, excerpt].join(' · ');

function choose(note: Summary) {
  dialog.value?.close();
  emit('choose', note.id);
}
</script>

<template>
  <PickerDialog
    ref="dialog"
    v-slot="{ row }"
    v-model:active="active"
    :title="`Which “${title}”?`"
    list-label="Notes with this name"
    :rows="notes"
    @pick="choose"
  >
    <bdi
      ><b>{{ row.title }}</b
      >&ensp;{{ differenceOf(row) }}</bdi
    >
    <span class="muted">{{ row.archived ? 'Archived' : shortDate(row.modified) }}</span>
  </PickerDialog>
</template>
