<script setup lang="ts">
import CodeMirror, { type Editor } from 'codemirror';
import { computed, onUnmounted, ref, shallowRef, useId, watch, watchEffect } from 'vue';
import { causeOf } from '../../base/errors';
import { finish, type Completer, type Unfinished } from './completion';

const WIDTH = 280;
const ROW_HEIGHT = 30;

const { cm, unfinished, complete } = defineProps<{
  cm: Editor;
  unfinished: Unfinished;
  complete: Completer;
}>();
const emit = defineEmits<{ close: []; notice: [message: string] }>();

const id = useId();
const choices = shallowRef<string[]>([]);
const active = ref(0);
/** What the choices answer. Keys typed since then must not pick from them. */
let answered: Unfinished | undefined;

watch(
  () => unfinished,
  async (asked) => {
    try {
      const found = await complete(asked.kind, asked.typed);
      if (asked !== unfinished) return;
      const isWhole = asked.kind === 'tag' && found.every((choice) => choice === asked.typed);
      choices.value = isWhole ? [] : found;
      active.value = Math.max(0, choices.value.indexOf(asked.typed));
      answered = asked;
    } catch (error) {
      emit('notice', `No suggestions could be loaded: ${causeOf(error)}`);
      emit('close');
    }
  },
  { immediate: true },
);

const position = computed(() => {
  const caret = cm.cursorCoords(unfinished.from, 'window');
  const left = Math.max(8, Math.min(caret.left - 14, innerWidth - WIDTH - 8));
  const fitsBelow = caret.bottom + (choices.value.length + 1) * ROW_HEIGHT < innerHeight;
  return {
    left: `${left}px`,
    maxWidth: `${WIDTH}px`,
    lineHeight: `${ROW_HEIGHT}px`,
    ...(fitsBelow
      ? { top: `${caret.bottom + 4}px` }
      : { bottom: `${innerHeight - caret.top + 4}px` }),
  };
});

function choose(choice: string): void {
  finish(cm, unfinished, choice);
  emit('close');
}

function accept(): void | typeof CodeMirror.Pass {
  const choice = choices.value[active.value];
  const isTyped = unfinished.kind === 'tag' && choice === unfinished.typed;
  const isStale =
    answered !== unfinished && !choice?.toLowerCase().includes(unfinished.typed.toLowerCase());
  return choice === undefined || isTyped || isStale ? CodeMirror.Pass : choose(choice);
}

function step(by: number): void {
  active.value = (active.value + by + choices.value.length) % choices.value.length;
}

const keys = {
  Enter: accept,
  Tab: accept,
  Up: () => step(-1),
  Down: () => step(1),
  Esc: () => emit('close'),
};

watchEffect((onCleanup) => {
  if (choices.value.length === 0) return;
  const input = cm.getInputField();
  cm.addKeyMap(keys);
  input.setAttribute('aria-controls', id);
  input.setAttribute('aria-activedescendant', `${id}-${active.value}`);
  onCleanup(() => {
    cm.removeKeyMap(keys);
    input.removeAttribute('aria-controls');
    input.removeAttribute('aria-activedescendant');
  });
});

const close = () => emit('close');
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
      :aria-selected="index === active"
      @click="choose(choice)"
    >
      {{ unfinished.kind === 'tag' ? `#${choice}` : choice }}
    </div>
  </div>
</template>

<style>
.completion-list {
  position: fixed;
  z-index: 20;
  min-width: 160px;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
}

.completion-list > div {
  padding: 0 10px;
  overflow: hidden;
  border-radius: 4px;
  text-overflow: ellipsis;
  white-space: nowrap;
  cursor: pointer;
}

.completion-list > div:hover {
  background: var(--hover);
}

.completion-list > div[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
