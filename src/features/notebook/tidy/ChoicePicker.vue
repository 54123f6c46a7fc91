<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import PickerDialog from '../../../ui/PickerDialog.vue';
import type { Choice, Picker } from './shown';

const { picker } = defineProps<{ picker: Picker }>();
const emit = defineEmits<{ pick: [Choice] }>();

const dialog = useTemplateRef('dialog');
const typed = ref('');
const choices = computed(() => picker.choices(typed.value));
const active = ref(-1);

function pick(choice: Choice) {
  dialog.value?.close();
  emit('pick', choice);
}

watch(choices, ([first]) => (active.value = first && !first.destructive ? 0 : -1), {
  immediate: true,
  flush: 'sync',
});
</script>

<template>
  <PickerDialog
    ref="dialog"
    v-slot="{ row }"
    v-model:active="active"
    :title="picker.title"
    :field="{ label: picker.label, caption: picker.title }"
    list-label="Choices"
    :rows="choices"
    :when-none="picker.whenNone"
    @narrow="typed = $event"
    @pick="pick"
  >
    <bdi>{{ row.title }}</bdi>
    <span class="muted">{{ row.aside }}</span>
  </PickerDialog>
</template>
