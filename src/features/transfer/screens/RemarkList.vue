<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Remark } from '../import/findings';
import { byReason } from '../import/import-report';

const { remarks } = defineProps<{ heading: string; remarks: Remark[] }>();

// A Takeout can have a hundred thousand attachments.
const STEP = 50;
const shown = ref(STEP);
const groups = computed(() => byReason(remarks).sort(([, a], [, b]) => a.length - b.length));
const hasMore = computed(
  () =>
    groups.value.length > shown.value ||
    groups.value.some(([, { length }]) => length > shown.value),
);
</script>

<template>
  <div v-if="remarks.length > 0" class="remarks">
    <h3>{{ heading }}</h3>
    <dl>
      <template v-for="[reason, names] in groups.slice(0, shown)" :key="reason">
        <dt>{{ reason }}</dt>
        <dd v-for="(name, index) in names.slice(0, shown)" :key="index" dir="auto">{{ name }}</dd>
        <dd v-if="names.length > shown">and {{ names.length - shown }} more</dd>
      </template>
    </dl>
    <button v-if="hasMore" type="button" class="link" @click="shown *= 10">Show more</button>
  </div>
</template>

<style>
.remarks {
  padding: 10px 14px;
  font-size: 13px;
  overflow-wrap: anywhere;
}

.remarks + .remarks {
  border-top: 1px solid var(--line);
}

.remarks h3 {
  margin: 0;
  font-size: 13px;
}

.remarks :is(dl, dt, dd) {
  margin: 0;
}

.remarks dt {
  margin-top: 6px;
}

.remarks dd {
  padding-left: 14px;
  color: var(--muted);
  text-align: left;
}
</style>
