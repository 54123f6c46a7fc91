<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import type { Splice } from '../../../notes/splice';

// A text with insertions marked. A comparison by words would show a word that was cut as removed.
const { text, splices } = defineProps<{ text: string; splices: Splice[] }>();

interface Part {
  text: string;
  isNew: boolean;
}

/** How much of the text that stays is shown on each side of an insertion. */
const CONTEXT = 600;

function insertInto(parts: Part[], { at, insert }: Splice): Part[] {
  let end = 0;
  const index = parts.findIndex((part) => (end += part.text.length) >= at);
  const part = parts[index]!;
  const cut = at - (end - part.text.length);
  const [before, after] = [part.text.slice(0, cut), part.text.slice(cut)];
  const inserted = { text: insert, isNew: true };
  return parts.toSpliced(index, 1, { ...part, text: before }, inserted, { ...part, text: after });
}

const shorten = (stays: string) =>
  stays.length > 3 * CONTEXT
    ? `${stays.slice(0, CONTEXT)}\n\n⋯\n\n${stays.slice(-CONTEXT)}`
    : stays;

const parts = computed(() =>
  splices.reduce(insertInto, [{ text, isNew: false }]).filter((part) => part.text),
);

const box = useTemplateRef('box');
onMounted(() => {
  const first = box.value?.querySelector('ins');
  if (first) box.value?.scrollTo(0, first.offsetTop - 72);
});
</script>

<template>
  <div
    ref="box"
    class="marked-text"
    role="group"
    aria-label="The note with its text back"
    tabindex="0"
  >
    <component :is="part.isNew ? 'ins' : 'span'" v-for="(part, index) in parts" :key="index">{{
      part.isNew ? part.text : shorten(part.text)
    }}</component>
  </div>
</template>
