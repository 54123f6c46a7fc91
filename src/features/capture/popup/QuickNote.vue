<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import { useQuickDraft } from './quick-draft';

const { draft, add } = useQuickDraft();
const field = useTemplateRef('field');
const focus = () => field.value?.focus();
onMounted(focus);

function submit() {
  add();
  focus();
}

// Not v-model, which holds back text that an input method is still composing.
function keep({ target }: Event) {
  draft.text = (target as HTMLInputElement).value;
}
</script>

<template>
  <form class="quick-note" @submit.prevent="submit">
    <input
      ref="field"
      :value="draft.text"
      type="text"
      aria-label="Quick note"
      :placeholder="draft.asTask ? 'A task for your Inbox' : 'A line for your Inbox'"
      autocomplete="off"
      dir="auto"
      @input="keep"
    />
    <button type="submit" class="primary">Add</button>
    <label class="muted"
      ><input v-model="draft.asTask" type="checkbox" @click="focus" /> As a task</label
    >
  </form>
</template>

<style>
.quick-note {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 8px;
  align-items: center;
  margin: 0;
}

.quick-note label {
  display: flex;
  gap: 8px;
  align-items: center;
  width: fit-content;
  margin: 0;
  font-size: 13px;
  font-weight: 400;
}
</style>
