<script setup lang="ts">
import type { Editor } from 'codemirror';
import { computed, onUnmounted, ref, shallowRef, useId, watch, watchEffect } from 'vue';
import { causeOf } from '../../base/errors';
import { onListboxKey } from '../../base/listbox-keys';
import { stillUnfinished, type Completer, type Unfinished } from './completion';
import { finish } from './finish';
import { fitsAtCaret } from './fits-at-caret';
import { placeAtText } from './place-at-text';

const { cm, unfinished, complete } = defineProps<{
  cm: Editor;
  unfinished: Unfinished;
  complete: Completer;
}>();
const emit = defineEmits<{ close: []; notice: [message: string] }>();

const id = useId();
const choices = shallowRef<string[]>([]);
/** The row that Enter takes. For a tag there is none at first: a new tag may begin like an old one. */
const active = ref(-1);
/** What was typed when the choices were found. */
let answered: string | undefined;

watch(
  () => unfinished,
  async (asked) => {
    try {
      const found = fitsAtCaret(cm, asked.kind) ? await complete(asked.kind, asked.typed) : [];
      if (asked !== unfinished) return;
      const isWhole = asked.kind === 'tag' && found.every((choice) => choice === asked.typed);
      choices.value = isWhole ? [] : found;
      active.value = asked.kind === 'tag' ? -1 : Math.max(0, found.indexOf(asked.typed));
      answered = asked.typed;
    } catch (error) {
      emit('notice', `No suggestions could be loaded: ${causeOf(error)}`);
      emit('close');
    }
  },
  { immediate: true },
);

const position = computed(() => placeAtText(cm, unfinished.from, choices.value.length));

/** Among a note's headings its title is left out, as it would fill each row. */
function labelOf(choice: string): string {
  const { kind, typed } = unfinished;
  if (kind === 'tag') return `#${choice}`;
  const cut = typed.lastIndexOf('#');
  return cut > 0 && choice.startsWith(typed.slice(0, cut + 1)) ? `…${choice.slice(cut)}` : choice;
}

const close = () => emit('close');

function choose(choice: string): void {
  const current = stillUnfinished(cm, unfinished);
  if (current) finish(cm, current, choice);
  close();
}

function onKey(_cm: Editor, event: KeyboardEvent): void {
  // Keys can come faster than props and choices follow them, so the editor itself is asked.
  const typed = stillUnfinished(cm, unfinished)?.typed;
  if (typed === undefined) return;
  const taking = (choice?: string) =>
    choice !== undefined &&
    (typed === answered || choice.toLowerCase().includes(typed.toLowerCase()))
      ? () => choose(choice)
      : undefined;
  const { key, shiftKey, ctrlKey, altKey, metaKey, isComposing } = event;
  if (key === 'Tab' && !(shiftKey || ctrlKey || altKey || metaKey || isComposing)) {
    const take = taking(choices.value[Math.max(0, active.value)]);
    if (take) event.preventDefault();
    return take?.();
  }
  onListboxKey(event, {
    underField: true,
    move: (to) => (active.value = to(active.value, choices.value.length)),
    accept: taking(choices.value[active.value]),
    dismiss: close,
  });
}

watchEffect((onCleanup) => {
  if (choices.value.length === 0) return;
  const input = cm.getInputField();
  cm.on('keydown', onKey);
  input.setAttribute('aria-controls', id);
  if (active.value >= 0) input.setAttribute('aria-activedescendant', `${id}-${active.value}`);
  onCleanup(() => {
    cm.off('keydown', onKey);
    input.removeAttribute('aria-controls');
    input.removeAttribute('aria-activedescendant');
  });
});

cm.getWrapperElement().addEventListener('wheel', close, { passive: true });
onUnmounted(() => cm.getWrapperElement().removeEventListener('wheel', close));
</script>

<template>
  <div
    v-if="choices.length > 0"
    :id
    class="completion-list"
    role="listbox"
    aria-label="Suggestions"
    :style="position"
    @mousedown.prevent
  >
    <div
      v-for="(choice, index) in choices"
      :id="`${id}-${index}`"
      :key="index"
      role="option"
      dir="auto"
      :class="{ 'takes-tab': index === 0 && active < 0 }"
      :aria-selected="index === active"
      @click="choose(choice)"
    >
      {{ labelOf(choice) }}
    </div>
  </div>
</template>

<style src="./completion-list.css"></style>
