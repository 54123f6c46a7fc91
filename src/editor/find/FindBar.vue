<script setup lang="ts">
import { mdiChevronDown, mdiChevronUp, mdiClose, mdiFormatLetterCase } from '@mdi/js';
import type { Editor } from 'codemirror';
import { computed, nextTick, onUnmounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import type { FindRequest } from './find-request';
import { editLines, type LineEdit } from '../writing/line-edits';
import { matchOverlay } from '../drawing/markdown-mode';
import { TOO_LONG } from '../writing/paste';
import { reveal, select } from '../document/place';
import type { TextBinding } from '../document/text-binding';

const { cm, binding, text, request } = defineProps<{
  cm: Editor;
  binding: TextBinding;
  text: string;
  /** A new object each time the user asks for the bar. */
  request: FindRequest;
  readonly: boolean;
}>();
const emit = defineEmits<{ close: []; notice: [message: string] }>();

const findField = useTemplateRef('findField');
const replaceField = useTemplateRef('replaceField');
const query = ref('');
const replacement = ref('');
const matchCase = ref(false);
/** Where the match that the user is on starts. */
const current = ref(-1);

const pattern = computed(() => {
  const literal = query.value.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return literal ? new RegExp(literal, matchCase.value ? 'gu' : 'giu') : undefined;
});

// Matching without case keeps lengths, so every match is as long as the query.
const startsIn = (source: string) =>
  pattern.value ? Array.from(source.matchAll(pattern.value), (match) => match.index) : [];
const starts = computed(() => startsIn(text));
const index = computed(() => starts.value.indexOf(current.value));
const count = computed(() => {
  const total = starts.value.length;
  if (total === 0) return query.value && 'No matches';
  return index.value < 0 ? `${total} found` : `${index.value + 1} of ${total}`;
});

const offsetOf = (side: 'from' | 'to') => cm.indexFromPos(cm.getCursor(side));

function goTo(start: number | undefined): void {
  current.value = start ?? -1;
  if (start === undefined) return;
  select(cm, start, start + query.value.length);
  reveal(cm, start, start + query.value.length);
}

const goFrom = (offset: number, all = starts.value) =>
  goTo(all.find((at) => at >= offset) ?? all[0]);
const next = () => goFrom(offsetOf('to'));

function previous(): void {
  const offset = offsetOf('from');
  goTo(starts.value.findLast((at) => at < offset) ?? starts.value.at(-1));
}

function replaceOne(): void {
  const isSelected =
    offsetOf('from') === current.value && offsetOf('to') === current.value + query.value.length;
  if (index.value < 0 || !isSelected) return goFrom(offsetOf('from'));
  cm.replaceSelection(replacement.value, 'end', 'replace');
  goFrom(offsetOf('to'), startsIn(binding.text));
}

function replaceAll(): void {
  const total = starts.value.length;
  const [remove, insert] = [query.value.length, replacement.value];
  if (!binding.hasRoom(insert.repeat(total), query.value.repeat(total)))
    return emit('notice', TOO_LONG);
  const edits = text
    .split('\n')
    .flatMap((source, line) =>
      startsIn(source).map((at): LineEdit => ({ line, at, remove, insert })),
    );
  editLines(cm, edits);
  emit('notice', `Replaced ${total} ${total === 1 ? 'match' : 'matches'}.`);
  // Undo is the editor's key.
  cm.focus();
}

function close(): void {
  emit('close');
  cm.focus();
}

watch(pattern, () => goFrom(offsetOf('from')));

watch(
  [() => request, findField],
  async () => {
    const [typed, selected] = [request.typed(), cm.getSelection()];
    query.value = typed || (/^.{1,200}$/.test(selected) ? selected : query.value);
    const field = request.field === 'replace' && query.value && !typed ? replaceField : findField;
    field.value?.focus();
    await nextTick();
    if (!typed) field.value?.select();
  },
  { flush: 'post' },
);

watchEffect((onCleanup) => {
  if (!pattern.value) return;
  const { length } = query.value;
  const overlay = matchOverlay((line) => startsIn(line).map((at) => [at, at + length]));
  cm.addOverlay(overlay);
  onCleanup(() => cm.removeOverlay(overlay));
});

watchEffect((onCleanup) => {
  if (index.value < 0) return;
  const [from, to] = [current.value, current.value + query.value.length];
  const mark = cm.markText(cm.posFromIndex(from), cm.posFromIndex(to), { className: 'cm-current' });
  onCleanup(() => mark.clear());
});

const editorKeys = { Esc: close, F3: next, 'Shift-F3': previous };
cm.addKeyMap(editorKeys);
onUnmounted(() => cm.removeKeyMap(editorKeys));

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  if (event.key === 'Escape') close();
  else if (event.key === 'f' && (event.ctrlKey || event.metaKey) && !event.shiftKey)
    findField.value?.select();
  else if (event.key === 'Enter' && event.target === replaceField.value) replaceOne();
  else if (event.key === 'Enter' && event.target === findField.value)
    (event.shiftKey ? previous : next)();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

const buttons = computed(() => [
  {
    label: 'Match case',
    icon: mdiFormatLetterCase,
    pressed: matchCase.value,
    press: () => (matchCase.value = !matchCase.value),
  },
  { label: 'Previous match', icon: mdiChevronUp, press: previous },
  { label: 'Next match', icon: mdiChevronDown, press: next },
  { label: 'Close find', icon: mdiClose, press: close },
]);
</script>

<template>
  <div class="editor-bar" role="search" aria-label="Find and replace" @keydown="onKey">
    <div>
      <input
        ref="findField"
        v-model="query"
        type="text"
        dir="auto"
        aria-label="Find"
        placeholder="Find"
      />
      <span class="muted" aria-live="polite">{{ count }}</span>
      <button
        v-for="{ label, icon, pressed, press } in buttons"
        :key="label"
        type="button"
        class="icon-button"
        :aria-label="label"
        :aria-pressed="pressed"
        :title="label"
        @click="press"
      >
        <svg width="18" height="18" viewBox="0 0 24 24" fill="currentColor" aria-hidden="true">
          <path :d="icon" />
        </svg>
      </button>
    </div>
    <div v-if="!readonly">
      <input
        ref="replaceField"
        v-model="replacement"
        type="text"
        dir="auto"
        aria-label="Replace with"
        placeholder="Replace with"
      />
      <button type="button" :disabled="starts.length === 0" @click="replaceOne">Replace</button>
      <button type="button" :disabled="starts.length === 0" @click="replaceAll">Replace all</button>
    </div>
  </div>
</template>

<style src="../editor-bar.css"></style>
