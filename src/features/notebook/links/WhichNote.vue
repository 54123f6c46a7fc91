<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import type { Summary } from '../../../notes/summary';
import { shortDate } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';

const { notes } = defineProps<{ title: string; notes: Summary[] }>();
const emit = defineEmits<{ choose: [id: string] }>();

const dialog = useTemplateRef('dialog');
const active = ref(0);

function choose(note?: Summary) {
  if (!note) return;
  dialog.value?.close();
  emit('choose', note.id);
}

const move = (to: Move) => (active.value = to(active.value, notes.length));
const accept = () => choose(notes[active.value]);
const onKey = (event: KeyboardEvent) => onListboxKey(event, { move, accept });

watch(active, (index) =>
  document.getElementById(`which-${index}`)?.scrollIntoView({ block: 'nearest' }),
);
</script>

<template>
  <ModalDialog ref="dialog" :title="`Which “${title}”?`" class="palette which-note">
    <div
      role="listbox"
      aria-label="Notes with this name"
      tabindex="0"
      autofocus
      :aria-activedescendant="`which-${active}`"
      @keydown="onKey"
    >
      <div
        v-for="(note, index) in notes"
        :id="`which-${index}`"
        :key="note.id"
        role="option"
        :aria-selected="index === active"
        @pointermove="active = index"
        @click="choose(note)"
      >
        <bdi
          ><b>{{ note.title }}</b> {{ note.excerpt }}</bdi
        >
        <span class="muted">{{ note.archived ? 'Archived' : shortDate(note.modified) }}</span>
      </div>
    </div>
  </ModalDialog>
</template>

<style>
.which-note [role='listbox'] {
  border-radius: 0 0 10px 10px;
  outline-offset: -2px;
}

.which-note b {
  margin-inline-end: 6px;
  font-weight: 600;
}
</style>
