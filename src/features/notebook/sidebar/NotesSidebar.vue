<script setup lang="ts">
import {
  mdiCogOutline,
  mdiDeleteRestore,
  mdiFilterVariant,
  mdiKeyboardOutline,
  mdiSquareEditOutline,
} from '@mdi/js';
import { computed, defineAsyncComponent, ref, useTemplateRef } from 'vue';
import { counted } from '../../../base/counted';
import { holdInput } from '../../../state/input/hold-input';
import { useNotebook } from '../../../state/notebook';
import IconButton from '../../../ui/IconButton.vue';
import { buttonFor, commands } from '../commands';
import { focusNote } from '../page';
import NoteList from './NoteList.vue';

const ListFilters = defineAsyncComponent(
  () => import(/* webpackChunkName: "filters" */ './ListFilters.vue'),
);

const notebook = useNotebook();
const { typed, rows, count, prepare } = notebook.search;
const { selection } = notebook;
const list = useTemplateRef('list');
const filtersOpen = ref(false);
const typingTag = computed(() => /(?:^|\s)#\S*$/.test(typed.value));

const tally = computed(() => {
  if (selection.value.size > 1) return `${selection.value.size} selected`;
  if (typed.value.trim()) return `${count.value} found`;
  return count.value > 0 ? counted(count.value, 'note') : '';
});

async function openBestMatch(event: KeyboardEvent) {
  if (event.isComposing) return;
  // Or the key would go on to break a line in the editor.
  event.preventDefault();
  await holdInput(prepare());
  const best = rows.value[0];
  if (best && (await notebook.openNote(best.id))) await focusNote();
}

function enterList(event: KeyboardEvent) {
  if (event.isComposing) return undefined;
  event.preventDefault();
  return list.value?.enter(event);
}

function clearSearch(event: KeyboardEvent) {
  if (typed.value) event.stopPropagation();
  typed.value = '';
}
</script>

<template>
  <nav class="sidebar" aria-label="Notebook">
    <div class="sidebar-head">
      <input
        v-model="typed"
        type="search"
        aria-label="Search notes"
        placeholder="Search"
        dir="auto"
        autocomplete="off"
        spellcheck="false"
        @focus="prepare"
        @keydown.enter="openBestMatch"
        @keydown.down.exact="enterList"
        @keydown.esc="clearSearch"
      />
      <IconButton
        :icon="mdiFilterVariant"
        label="Tags and sorting"
        :aria-expanded="filtersOpen"
        @click="filtersOpen = !filtersOpen"
      />
      <IconButton :icon="mdiSquareEditOutline" v-bind="buttonFor(commands.newNote, notebook)" />
    </div>
    <ListFilters v-if="filtersOpen || typingTag" :sorting="filtersOpen" />
    <NoteList ref="list" />
    <div class="sidebar-foot">
      <span class="muted" aria-live="polite">{{ tally }}</span>
      <IconButton :icon="mdiDeleteRestore" v-bind="buttonFor(commands.trash, notebook)" />
      <IconButton :icon="mdiKeyboardOutline" v-bind="buttonFor(commands.shortcuts, notebook)" />
      <IconButton :icon="mdiCogOutline" v-bind="buttonFor(commands.options, notebook)" />
    </div>
  </nav>
</template>

<style>
.sidebar-head,
.sidebar-foot {
  display: flex;
  flex: none;
  gap: 2px;
  align-items: center;
  padding: 8px;
}

.sidebar-head input:not(#raise) {
  flex: 1;
  min-width: 0;
  height: 32px;
  margin-right: 4px;
  outline-offset: -1px;
  background: var(--paper);
}

.sidebar-foot {
  padding: 0 8px 0 18px;
  font-size: 12px;
}

.sidebar-foot span {
  flex: 1;
}
</style>
