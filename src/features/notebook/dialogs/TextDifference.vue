<script setup lang="ts">
import { computed, onMounted, onUpdated, useTemplateRef } from 'vue';
import { wordDiff, type Difference } from '../../../notes/crdt/word-diff';

const { current, earlier } = defineProps<{ current: string; earlier: string }>();

const TAGS = { same: 'span', added: 'ins', removed: 'del' };
/** Laying out more than this at a stretch would stall the page. */
const LONGEST = { same: 4000, added: 100_000, removed: 20_000 };

function shorten({ kind, text }: Difference): string {
  const half = LONGEST[kind] / 2;
  const hidden = text.length - 2 * half;
  if (hidden < 200) return text;
  const gap = `\n\n⋯ ${hidden.toLocaleString('en')} characters not shown ⋯\n\n`;
  return text.slice(0, half) + gap + text.slice(-half);
}

const parts = computed(() => wordDiff(current, earlier));
const box = useTemplateRef('box');
const showFirstChange = () =>
  box.value?.querySelector('ins, del')?.scrollIntoView({ block: 'nearest' });
onMounted(showFirstChange);
onUpdated(showFirstChange);
</script>

<template>
  <div ref="box" class="marked-text" role="group" aria-label="Difference" tabindex="0">
    <component :is="TAGS[part.kind]" v-for="(part, index) in parts" :key="index">{{
      shorten(part)
    }}</component>
  </div>
</template>
