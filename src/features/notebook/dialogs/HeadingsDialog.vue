<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { suggest } from '../../../notes/search/suggestions';
import { headingsOf, type Heading } from '../../../notes/syntax/headings';
import { useNotebook } from '../../../state/notebook';
import PickerDialog from '../../../ui/PickerDialog.vue';
import { showHeading } from '../links/show-heading';
import { focusNote, page } from '../page';

/** More rows than this would make each key slow. Typing finds the others. */
const MOST_ROWS = 300;

const notebook = useNotebook();
const { note } = notebook.open;
const dialog = useTemplateRef('dialog');
const typed = ref('');
const headings = computed(() => headingsOf(note.text));
const topLevel = computed(() => headings.value.reduce((top, it) => Math.min(top, it.level), 6));

const caret = page.editor?.getPlace().head ?? 0;
const current = Math.max(
  0,
  headings.value.findLastIndex(({ from }) => from <= caret),
);
const firstRow = Math.max(0, Math.min(current - MOST_ROWS / 2, headings.value.length - MOST_ROWS));
const rows = computed(() =>
  typed.value.trim()
    ? suggest(headings.value, ({ title }) => title, typed.value).slice(0, MOST_ROWS)
    : headings.value.slice(firstRow, firstRow + MOST_ROWS),
);
const active = ref(current - firstRow);

async function goTo(heading: Heading) {
  dialog.value?.close();
  page.dialog = undefined;
  await Promise.all([showHeading(notebook, heading), focusNote()]);
}

watch(typed, () => (active.value = 0), { flush: 'sync' });
</script>

<template>
  <PickerDialog
    ref="dialog"
    v-slot="{ row }"
    v-model:active="active"
    title="Go to heading"
    :field="{ label: 'Find a heading', placeholder: 'Go to heading' }"
    list-label="Headings"
    :rows
    :when-none="
      headings.length > 0
        ? 'No heading has those words.'
        : 'This note has no headings. Start a line with # and a space to make one.'
    "
    @narrow="typed = $event"
    @pick="goTo"
  >
    <bdi :style="{ marginInlineStart: `${18 * (row.level - topLevel)}px` }">{{ row.title }}</bdi>
  </PickerDialog>
</template>
