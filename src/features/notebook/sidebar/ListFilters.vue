<script setup lang="ts">
import { computed, onMounted } from 'vue';
import { ORDERS } from '../../../notes/search/sort-orders';
import { countTags, suggest } from '../../../notes/search/suggestions';
import { useNotebook } from '../../../state/notebook';

// The tags as a filter, which is also the completion of a tag typed in the search box.
const { sorting } = defineProps<{ sorting: boolean }>();

const MOST_TAGS = 60;

const { list, view, search } = useNotebook();
const { typed } = search;
onMounted(list.loadAll);

const counted = computed(() => countTags(list.rows.value));
const words = computed(() => typed.value.split(/\s+/).filter(Boolean));
const unfinished = computed(() => /(?:^|\s)#(\S*)$/.exec(typed.value)?.[1]);
const tags = computed(() =>
  suggest(counted.value, ([tag]) => tag, unfinished.value ?? '').slice(0, MOST_TAGS),
);

const isChosen = (tag: string) => words.value.some((word) => word.toLowerCase() === `#${tag}`);

function toggle(tag: string) {
  const finished = unfinished.value === undefined ? words.value : words.value.slice(0, -1);
  const next = finished.filter((word) => word.toLowerCase() !== `#${tag}`);
  if (next.length === finished.length) next.push(`#${tag}`);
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
      <button
        v-for="[tag, count] in tags"
        :key="tag"
        :aria-pressed="isChosen(tag)"
        @click="toggle(tag)"
      >
        <bdi>#{{ tag }}</bdi> <span class="muted">{{ count }}</span>
      </button>
      <span v-if="counted.length === 0" class="muted">Write a #word in a note to tag it.</span>
      <span v-else-if="tags.length === MOST_TAGS" class="muted"
        >Type # in the search for more.</span
      >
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
