<script setup lang="ts">
import { mdiCloudOffOutline, mdiPin } from '@mdi/js';
import { computed } from 'vue';
import type { Summary } from '../../../notes/summary';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { useNotebook } from '../../../state/notebook';
import { reasonLeftBehind } from '../../../state/sync-status';
import { shortDate } from '../../../ui/dates';
import { MarkedText } from '../../../ui/marked-text';
import SvgIcon from '../../../ui/SvgIcon.vue';

const { row } = defineProps<{ row: Summary }>();

const { search, view } = useNotebook();
const { current } = search;
const line = computed(() => current.value?.snippet(row.id) ?? row.excerpt);
const time = computed(() => (view.order === 'created' ? row.created : row.modified));
/** A note that only waits for another device gets no mark, as most of a large notebook would. */
const needsUpdate = computed(() => reasonLeftBehind(row.id, row.stamp) === 'newer-format');
</script>

<template>
  <div :id="`row-${row.id}`" role="option" class="note-row" :data-note="row.id">
    <div class="row-title" dir="auto">
      <MarkedText
        v-if="current"
        :text="row.title || UNTITLED"
        :ranges="current.ranges(row.title)"
      />
      <template v-else>{{ row.title || UNTITLED }}</template>
    </div>
    <div class="row-line" dir="auto">
      <MarkedText v-if="current" :text="line" :ranges="current.ranges(line)" />
      <template v-else>{{ line }}</template>
    </div>
    <div class="row-date" :data-time="time">{{ shortDate(time) }}</div>
    <div class="row-marks">
      <span
        v-if="needsUpdate"
        role="img"
        aria-label="Not in sync"
        title="Not in sync: update Flyleaf"
        ><SvgIcon :path="mdiCloudOffOutline" :size="13"
      /></span>
      <span v-if="row.archived">&ensp;Archived</span>
      <span v-if="row.pinned" role="img" aria-label="Pinned"
        ><SvgIcon :path="mdiPin" :size="13"
      /></span>
    </div>
  </div>
</template>

<style>
.note-row {
  position: absolute;
  inset-inline: 8px;
  display: grid;
  grid-template: 'title title marks' 21px 'line date date' 19px / minmax(0, 1fr) auto auto;
  align-content: center;
  align-items: center;
  height: calc(var(--row) - 2px);
  padding: 0 10px;
  border-radius: var(--radius);
  color: var(--muted);
  font-size: 12.5px;
  cursor: default;
}

.note-row:hover {
  background: var(--hover);
}

.note-row[aria-selected='true'] {
  background: var(--accent-soft);
}

.row-title,
.row-line {
  grid-area: line;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.row-title {
  grid-area: title;
  color: var(--ink);
  font-size: 14px;
  font-weight: 600;
}

.note-row mark {
  color: var(--ink);
}

.row-date {
  grid-area: date;
  padding-left: 10px;
}

.row-marks {
  display: flex;
  grid-area: marks;
  gap: 4px;
  align-items: center;
  justify-content: end;
  line-height: 0;
}

@media (forced-colors: active) {
  .note-row[aria-selected='true'] {
    border: 2px solid Highlight;
  }
}
</style>
