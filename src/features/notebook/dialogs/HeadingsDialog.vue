<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import { suggest } from '../../../notes/search/suggestions';
import { headingsOf, type Heading } from '../../../notes/syntax/headings';
import { useNotebook } from '../../../state/notebook';
import ModalDialog from '../../../ui/ModalDialog.vue';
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

async function goTo(heading?: Heading) {
  if (!heading) return;
  dialog.value?.close();
  page.dialog = undefined;
  await Promise.all([showHeading(notebook, heading), focusNote()]);
}

const move = (to: Move) => (active.value = to(active.value, rows.value.length));
const accept = () => goTo(rows.value[active.value]);
const onKey = (event: KeyboardEvent) => onListboxKey(event, { underField: true, move, accept });

watch(typed, () => (active.value = 0), { flush: 'sync' });
watch(
  active,
  async (index) => {
    // At first, the dialog has yet to open.
    await nextTick();
    document.getElementById(`heading-row-${index}`)?.scrollIntoView({ block: 'nearest' });
  },
  { immediate: true },
);
</script>

<template>
  <ModalDialog ref="dialog" title="Go to heading" class="palette headings" bare>
    <input
      v-model="typed"
      type="text"
      role="combobox"
      aria-label="Find a heading"
      :aria-expanded="rows.length > 0"
      aria-controls="heading-rows"
      :aria-activedescendant="rows[active] && `heading-row-${active}`"
      placeholder="Go to heading"
      autocomplete="off"
      spellcheck="false"
      dir="auto"
      @keydown="onKey"
    />
    <div v-show="rows.length > 0" id="heading-rows" role="listbox" aria-label="Headings">
      <div
        v-for="(heading, index) in rows"
        :id="`heading-row-${index}`"
        :key="heading.index"
        role="option"
        :style="{ paddingInlineStart: `${12 + 18 * (heading.level - topLevel)}px` }"
        :aria-selected="index === active"
        @pointermove="active = index"
        @click="goTo(heading)"
      >
        <bdi>{{ heading.title }}</bdi>
      </div>
    </div>
    <p v-if="rows.length === 0" class="muted" role="status">
      {{
        headings.length > 0
          ? 'No heading has those words.'
          : 'This note has no headings. Start a line with # and a space to make one.'
      }}
    </p>
  </ModalDialog>
</template>

<style>
.headings > p {
  margin: 0;
  padding: 14px 18px;
}
</style>
