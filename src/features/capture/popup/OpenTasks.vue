<script setup lang="ts">
import { onStoreChange, type Store } from '../../../storage/db/store';
import { useOpenTasks } from './open-tasks';
import { leaveFor, showFailure } from './outcome';

const { store } = defineProps<{ store: Store }>();
const { count, groups, hasMore, load, setDone, showMore } = useOpenTasks(store);

load().catch(showFailure);
onStoreChange(({ notes }) => notes && load().catch(showFailure));
</script>

<template>
  <section v-if="count !== undefined" class="open-tasks" aria-labelledby="tasks-heading">
    <h2 id="tasks-heading">{{ count || 'No' }} open {{ count === 1 ? 'task' : 'tasks' }}</h2>
    <div v-for="group in groups" :key="group.id" role="group" :aria-label="group.title">
      <button
        class="row-button note-title"
        title="Open this note"
        dir="auto"
        @click="leaveFor(group.id)"
      >
        {{ group.title }}
      </button>
      <label v-for="row in group.rows" :key="row.key" :class="{ muted: row.done }" dir="auto">
        <input
          type="checkbox"
          :checked="row.done"
          @change="setDone(group.id, row, !row.done).catch(showFailure)"
        />
        <span>{{ row.words }}</span>
      </label>
    </div>
    <button v-if="hasMore" class="link" @click="showMore().catch(showFailure)">Show more</button>
  </section>
</template>

<style>
.popup .open-tasks button.note-title:not(#raise) {
  overflow: hidden;
  margin-top: 4px;
  color: var(--accent);
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.open-tasks label {
  display: flex;
  gap: 8px;
  align-items: flex-start;
  margin: 0;
  padding: 2px 0;
  font-weight: 400;
  overflow-wrap: anywhere;
}

.open-tasks input {
  flex: none;
  margin-top: 4px;
}

.open-tasks :checked + span {
  text-decoration: line-through;
}
</style>
