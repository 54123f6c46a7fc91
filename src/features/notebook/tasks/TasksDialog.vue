<script setup lang="ts">
import { nextTick, onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
import { causeOf } from '../../../base/errors';
import { holdInput } from '../../../state/input/hold-input';
import { isPressed } from '../../../state/input/shortcuts';
import { requireSaved } from '../../../state/note-actions';
import { useNotebook } from '../../../state/notebook';
import { report } from '../../../state/notices';
import { countInWords, createOpenTasks, type TaskRow } from '../../../state/open-tasks';
import ModalDialog from '../../../ui/ModalDialog.vue';
import TaskList from '../../../ui/TaskList.vue';
import { focusNote } from '../page';
import { offerToUntick, openAtTask } from './task-actions';

const emit = defineEmits<{ close: [] }>();

const notebook = useNotebook();
const dialog = useTemplateRef('dialog');
const list = useTemplateRef('list');
const failure = ref('');

function showFailure(error: unknown) {
  if (dialog.value) failure.value = `That did not work: ${causeOf(error)}`;
  else report('A task was not ticked')(error);
}

const tasks = createOpenTasks(notebook.store, showFailure, () => {
  failure.value = '';
  return requireSaved(notebook);
});
const { count } = tasks;

onMounted(async () => {
  // Not its Close button: a Space meant for a task would press it, and the next keys reach the note.
  (dialog.value?.$el as HTMLElement).focus();
  await tasks.loaded;
  await nextTick();
  list.value?.focus();
});

onUnmounted(() => {
  tasks.stop();
  offerToUntick(notebook, tasks).catch(report('Undo could not be offered'));
});

function onKey(event: KeyboardEvent) {
  if (!isPressed('Mod+Z', event)) return;
  event.preventDefault();
  void tasks.undoLast();
}

function visit(id: string, task?: TaskRow) {
  dialog.value?.close();
  emit('close');
  return holdInput(openAtTask(notebook, tasks, id, task));
}

/** What had the focus when it opened may be the field of the input queue, which is gone. */
function onClosed() {
  emit('close');
  return focusNote();
}
</script>

<template>
  <ModalDialog
    ref="dialog"
    title="Open tasks"
    class="tasks"
    tabindex="-1"
    @keydown="onKey"
    @close="onClosed"
  >
    <p v-if="count === 0 && tasks.sections.value.length === 0" class="dialog-empty">
      A line that starts with <code>- [ ]</code> is a task, in any note.
    </p>
    <TaskList v-else ref="list" :tasks opens-at-task @open="visit" />
    <p v-if="failure" class="dialog-bar tasks-failure" role="alert">{{ failure }}</p>
    <div v-if="count !== undefined || !failure" class="dialog-bar muted">
      <span class="grows" role="status">
        {{ count === undefined ? 'Reading the notes…' : countInWords(count) }}
      </span>
      <span v-if="count">Space ticks, Enter opens</span>
    </div>
  </ModalDialog>
</template>

<style src="../dialogs/dialog-parts.css"></style>
<style>
.tasks {
  outline: 0;
}

.tasks .task-list {
  padding: 4px 20px 14px;
  overflow-y: auto;
}

.tasks .dialog-bar {
  flex: none;
  min-height: 0;
}

.tasks .tasks-failure {
  background: var(--danger-soft);
}
</style>
