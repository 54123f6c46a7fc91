<script setup lang="ts">
import { countInWords, createOpenTasks } from '../../../state/open-tasks';
import type { Store } from '../../../storage/db/store';
import TaskList from '../../../ui/TaskList.vue';
import { leaveFor, showFailure } from './outcome';

const { store } = defineProps<{ store: Store }>();
const tasks = createOpenTasks(store, showFailure);
const { count } = tasks;
</script>

<template>
  <section v-if="count !== undefined" aria-labelledby="tasks-heading">
    <h2 id="tasks-heading">{{ countInWords(count) }}</h2>
    <TaskList :tasks @open="leaveFor" />
  </section>
</template>
