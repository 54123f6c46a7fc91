<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { useNotebook } from '../../../state/notebook';
import { focusNote } from '../page';
import NoteRow from './NoteRow.vue';
import { useDrawnRows } from './drawn-rows';
import { useListSelection } from './list-selection';
import { ROW_HEIGHT } from './row-height';

const notebook = useNotebook();
const { list, selection } = notebook;
const { rows, count, typed, waiting } = notebook.search;
const { note } = notebook.open;
const { activeId, choose, onKey, onMenu, markFirst } = useListSelection(notebook, scrollToActive);
const box = useTemplateRef('box');
/** Asking the element would force a layout. */
let scrolled = 0;

const { first, end, scrolledTo, drawFewer } = useDrawnRows(count);
const shown = computed(() => rows.value.slice(first.value, end.value));
const isActiveShown = computed(() => shown.value.some(({ id }) => id === activeId.value));

const isSelected = (id: string) =>
  selection.value.size > 0 ? selection.value.has(id) : id === note.id;

async function onScroll() {
  scrolled = box.value?.scrollTop ?? 0;
  scrolledTo(scrolled);
  await list.loadAll();
}

function scrollToActive() {
  const index = rows.value.findIndex(({ id }) => id === activeId.value);
  if (index < 0 || !box.value) return;
  const { scrollTop, clientHeight } = box.value;
  const top = index * ROW_HEIGHT;
  box.value.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
}

async function onClick(id: string, event: MouseEvent) {
  if (await choose(id, event)) await focusNote();
}

/** Takes the focus at once, so that the next key is the list's. A search starts at its best match. */
function enter(event: KeyboardEvent) {
  box.value?.focus();
  return typed.value.trim() ? markFirst(event) : undefined;
}

defineExpose({ enter });

// Before the render, while the page is laid out already.
watch(activeId, scrollToActive);
// A window that has grown may have room for more rows than were read at first.
watch(end, (now) => now > rows.value.length && list.loadAll());
// Each key of a search draws every row again.
watch(typed, drawFewer);
watch([typed, () => notebook.view.order], () => scrolled && box.value?.scrollTo(0, 0), {
  flush: 'post',
});
</script>

<template>
  <div class="note-list">
    <div
      ref="box"
      role="listbox"
      aria-label="Notes"
      aria-multiselectable="true"
      tabindex="0"
      :aria-activedescendant="isActiveShown ? `row-${activeId}` : undefined"
      :style="{ '--row': `${ROW_HEIGHT}px`, '--rows': count }"
      @scroll.passive="onScroll"
      @keydown="onKey"
      @mousedown.right.prevent
      @contextmenu="onMenu"
    >
      <NoteRow
        v-for="(row, index) in shown"
        :key="row.id"
        v-memo="[row, row.id === activeId, isSelected(row.id), first + index, count]"
        :row
        :class="{ active: row.id === activeId }"
        :aria-selected="isSelected(row.id)"
        :aria-posinset="first + index + 1"
        :aria-setsize="count"
        :style="{ top: `${(first + index) * ROW_HEIGHT}px` }"
        @click="onClick(row.id, $event)"
      />
    </div>
    <p v-if="count === 0" class="muted">
      {{
        waiting
          ? 'Searching…'
          : typed.trim()
            ? 'No note matches.'
            : list.count.value > 0
              ? 'All your notes are archived.'
              : 'Your notes will be listed here.'
      }}
    </p>
  </div>
</template>

<style>
.note-list {
  position: relative;
  flex: 1;
}

.note-list > div {
  position: absolute;
  inset: 0;
  overflow: hidden auto;
  outline-offset: -2px;
  contain: strict;
  scrollbar-width: thin;
  overflow-anchor: none;
  user-select: none;
}

.note-list > div::before {
  content: '';
  display: block;
  height: calc(var(--rows) * var(--row));
}

.note-list > div[aria-activedescendant] {
  outline: 0;
}

.note-list > div:focus-visible .active {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.note-list > p {
  margin: 12px 18px;
  font-size: 13px;
}
</style>
