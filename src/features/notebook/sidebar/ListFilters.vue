<script setup lang="ts">
import { computed, onMounted } from 'vue';
import { ONLY_ARCHIVED } from '../../../notes/search/archive-filter';
import { ORDERS } from '../../../notes/search/sort-orders';
import { suggest } from '../../../notes/search/suggestions';
import { countFamilies, nestTags } from '../../../notes/tidy/tag-tree';
import { useNotebook } from '../../../state/notebook';
import { runCommand } from '../commands';
import { changeTag } from '../tidy/change-tag';
import TagList from './TagList.vue';

// The tags as a filter, which is also the completion of a tag typed in the search box.
const { sorting } = defineProps<{ sorting: boolean }>();

const MOST_TAGS = 60;

const notebook = useNotebook();
const { list, view, search } = notebook;
const { typed } = search;
onMounted(list.loadAll);

const counted = computed(() => countFamilies(list.rows.value));
const words = computed(() => typed.value.split(/\s+/).filter(Boolean));
const unfinished = computed(() => /(?:^|\s)#(\S*)$/.exec(typed.value)?.[1]);
const tags = computed(() =>
  suggest(counted.value, ([tag]) => tag, unfinished.value ?? '').slice(0, MOST_TAGS),
);

/** While a tag is being typed the best match comes first, with its whole name. */
const nodes = computed(() =>
  unfinished.value
    ? tags.value.map(([tag, count]) => ({ tag, count, children: [] }))
    : nestTags(tags.value),
);

const hasWord = (wanted: string) => words.value.some((word) => word.toLowerCase() === wanted);
const change = (tag?: string) => runCommand(changeTag(tag), notebook);

function toggle(filter: string) {
  const finished = unfinished.value === undefined ? words.value : words.value.slice(0, -1);
  const next = finished.filter((word) => word.toLowerCase() !== filter);
  if (next.length === finished.length) next.push(filter);
  typed.value = next.map((word) => `${word} `).join('');
  // This panel is about to close, and would take the focus with it.
  if (!sorting) document.querySelector<HTMLElement>('.sidebar input')?.focus();
}
</script>

<template>
  <div class="list-filters">
    <div v-if="sorting" role="group" aria-label="Sort by">
      <span class="muted" aria-hidden="true">Sort</span>
      <button
        v-for="order in ORDERS"
        :key="order"
        :aria-pressed="view.order === order"
        @click="view.order = order"
      >
        {{ order }}
      </button>
    </div>
    <div role="group" aria-label="Tags" class="tags">
      <TagList
        v-if="nodes.length > 0"
        :nodes
        :is-chosen="(tag: string) => hasWord(`#${tag}`)"
        @toggle="toggle(`#${$event}`)"
        @change="change"
      />
      <span v-if="counted.length === 0" class="muted">Write a #word in a note to tag it.</span>
      <span v-else-if="tags.length === MOST_TAGS" class="muted"
        >Type # in the search for more.</span
      >
    </div>
    <div v-if="sorting && counted.length + list.archivedCount.value > 0">
      <button
        v-if="list.archivedCount.value > 0"
        :aria-pressed="hasWord(ONLY_ARCHIVED)"
        @click="toggle(ONLY_ARCHIVED)"
      >
        Archived <span class="muted">{{ list.archivedCount.value }}</span>
      </button>
      <button v-if="counted.length > 0" @click="change()">Edit tags…</button>
    </div>
  </div>
</template>

<style>
.list-filters {
  margin: 0 8px 8px;
  padding-bottom: 6px;
  border-bottom: 1px solid var(--line);
  font-size: 12.5px;
}

.list-filters > div {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  align-items: center;
  max-height: 28vh;
  padding: 4px;
  overflow-y: auto;
  scrollbar-width: thin;
}

.list-filters .tags > ul {
  width: 100%;
}

.list-filters > div > span {
  padding: 0 4px;
}

.list-filters button:not(#raise) {
  max-width: 100%;
  height: 24px;
  padding: 0 9px;
  overflow: hidden;
  border-radius: 12px;
  font: 12.5px/22px var(--sans);
  text-overflow: ellipsis;
}

.list-filters button[aria-pressed='true']:not(#raise) {
  border-color: var(--accent);
  background: var(--accent-soft);
}
</style>
