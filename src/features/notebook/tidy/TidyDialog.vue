<script setup lang="ts">
import { useNotebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import { focusNote, page } from '../page';
import ChoicePicker from './ChoicePicker.vue';
import NoteMenu from './NoteMenu.vue';
import { shown, type Choice } from './shown';

const emit = defineEmits<{ close: [] }>();

const { selection } = useNotebook();

function isFocusStray() {
  const focused = document.activeElement;
  return !page.dialog && (focused === document.body || focused?.closest('dialog:not([open])'));
}

/** What had the focus may be gone: a renamed tag's button, or the field that held waiting keys. */
function catchStrayFocus() {
  // The focus in the editor would end the selection.
  if (isFocusStray() && selection.value.size > 0) {
    document.querySelector<HTMLElement>('.sidebar [role=listbox]')?.focus();
  }
  return isFocusStray() && focusNote();
}

function onClosed() {
  emit('close');
  return catchStrayFocus();
}

async function run(choice: Choice) {
  try {
    await choice.run();
  } catch (error) {
    report(`“${choice.title}” did not work`)(error);
  }
}

async function pick(choice: Choice) {
  emit('close');
  // In this task, so that input is held before the next key comes.
  const running = run(choice);
  await catchStrayFocus();
  await running;
  await catchStrayFocus();
}
</script>

<template>
  <NoteMenu v-if="shown.menu" :key="shown.key" :menu="shown.menu" @pick="pick" @close="onClosed" />
  <ChoicePicker
    v-else-if="shown.picker"
    :key="shown.key"
    :picker="shown.picker"
    @pick="pick"
    @close="onClosed"
  />
</template>
