<script setup lang="ts">
import { mdiSquareEditOutline } from '@mdi/js';
import { computed, nextTick, useTemplateRef } from 'vue';
import { onListboxKey } from '../base/listbox-keys';
import type { OpenTasks, TaskRow } from '../state/open-tasks';
import IconButton from './IconButton.vue';

// With `opensAtTask`, each row has a button that leads to its line.
const { tasks } = defineProps<{ tasks: OpenTasks; opensAtTask?: boolean }>();
const emit = defineEmits<{ open: [id: string, task?: TaskRow] }>();

const { sections, hasMore } = tasks;
const hasDates = computed(() => sections.value.some(({ name }) => name !== 'No date'));
const root = useTemplateRef('root');
const boxes = () => [...(root.value?.querySelectorAll('input') ?? [])];

function onBoxKey(event: KeyboardEvent, row: TaskRow) {
  onListboxKey(event, {
    move(to) {
      const all = boxes();
      const at = all.findIndex((box) => box === event.target);
      all[to(at, all.length)]?.focus();
    },
    accept: () => emit('open', row.id, row),
  });
}

async function showMore() {
  const shown = boxes().length;
  await tasks.showMore();
  await nextTick();
  boxes()[shown]?.focus();
}

defineExpose({ focus: () => boxes()[0]?.focus() });
</script>

<template>
  <div ref="root" class="task-list">
    <div v-for="{ name, groups } in sections" :key="name">
      <h3 v-if="hasDates">{{ name }}</h3>
      <div v-for="{ key, id, title, rows } in groups" :key role="group" :aria-label="title">
        <button class="link note-title" title="Open this note" dir="auto" @click="emit('open', id)">
          {{ title }}
        </button>
        <div v-for="row in rows" :key="row.key" class="task-row">
          <label :class="{ muted: row.done }">
            <input
              type="checkbox"
              :checked="row.done"
              @change="tasks.setDone(row, !row.done)"
              @keydown="onBoxKey($event, row)"
            />
            <span dir="auto">{{ row.words }}</span>
          </label>
          <IconButton
            v-if="opensAtTask"
            :icon="mdiSquareEditOutline"
            label="Go to this task"
            hint="Enter"
            tabindex="-1"
            @click="emit('open', id, row)"
          />
        </div>
      </div>
    </div>
    <button v-if="hasMore" class="link" @click="showMore">Show more</button>
  </div>
</template>

<style>
.task-list h3 {
  margin: 14px 0 0;
  padding-bottom: 3px;
  border-bottom: 1px solid var(--line);
  font-size: 13px;
  font-weight: 600;
  letter-spacing: normal;
}

.task-list button.link:not(#raise) {
  display: block;
  min-height: 24px;
  margin-top: 6px;
}

.task-list button.note-title:not(#raise) {
  max-width: 100%;
  overflow: hidden;
  font-size: 13px;
  text-decoration: none;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.task-list button.note-title:not(#raise):hover {
  text-decoration: underline;
}

.task-row,
.task-row label {
  display: flex;
  gap: 8px;
  align-items: flex-start;
}

.task-row label {
  min-width: 0;
  margin: 0;
  padding: 2px 0;
  font-weight: 400;
  overflow-wrap: anywhere;
}

.task-row input {
  flex: none;
  margin: 4px 0 0;
  scroll-margin: 60px;
}

.task-row :checked + span {
  text-decoration: line-through;
}

.task-row button.icon-button:not(#raise) {
  width: 26px;
  height: 26px;
}

@media (hover: hover) {
  .task-row:not(:hover, :focus-within) .icon-button {
    opacity: 0;
  }
}
</style>
