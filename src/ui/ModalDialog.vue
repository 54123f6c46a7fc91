<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import { onMounted, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';
import { returnCaret } from './return-caret';

// Shown while mounted. `bare` leaves out the heading, for a dialog that opens with a field.
defineProps<{ title: string; bare?: boolean }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());

/** Closing through the element gives the focus back to where it was. */
function close() {
  dialog.value?.close();
  // The event comes a task later, when the dialog may no longer be mounted.
  returnCaret();
}

function onClosed() {
  returnCaret();
  emit('close');
}

defineExpose({ close });
</script>

<template>
  <dialog ref="dialog" class="modal" :aria-label="title" @close="onClosed" @mousedown.self="close">
    <header v-if="!bare">
      <h2>{{ title }}</h2>
      <IconButton :icon="mdiClose" label="Close" @click="close" />
    </header>
    <slot />
  </dialog>
</template>

<style>
.modal[open] {
  display: flex;
  flex-direction: column;
  box-sizing: border-box;
  width: min(var(--dialog-width, 640px), 100vw - 24px);
  max-width: none;
  max-height: 80vh;
  margin: 10vh auto auto;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: var(--ink);
}

.modal::backdrop {
  background: #0005;
}

.modal > header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 10px 12px 10px 20px;
  border-bottom: 1px solid var(--line);
}

.modal > header h2 {
  margin: 0;
  font-size: 15px;
}
</style>
