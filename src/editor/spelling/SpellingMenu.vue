<script setup lang="ts">
// The focus stays in the editor, so a key that is not for the list closes it and is typed.
import type { Editor, Position } from 'codemirror';
import { onUnmounted, ref, watchEffect } from 'vue';
import { onListboxKey } from '../../base/listbox-keys';
import { placeAtText } from '../completion/place-at-text';

const ID = 'spelling-menu';
const MODIFIER = /^(?:Shift|Control|Alt|Meta)$/;

const { cm, at, suggestions } = defineProps<{ cm: Editor; at: Position; suggestions: string[] }>();
const emit = defineEmits<{ close: []; replace: [word: string]; add: [] }>();

const rows = [...suggestions, 'Add to dictionary'];
// With no suggestion, a hasty Enter must not put the misspelling into the dictionary.
const active = ref(suggestions.length > 0 ? 0 : -1);
const style = placeAtText(cm, at, rows.length + (suggestions.length > 0 ? 0 : 1));
const close = () => emit('close');

function choose(index: number): void {
  const word = suggestions[index];
  if (word) emit('replace', word);
  else if (index >= 0) emit('add');
  close();
}

function onKey(_cm: Editor, event: KeyboardEvent): void {
  onListboxKey(event, {
    underField: true,
    move: (to) => (active.value = to(active.value, rows.length)),
    accept: () => choose(active.value),
    dismiss: close,
  });
  if (!event.defaultPrevented && !MODIFIER.test(event.key)) close();
}

const lifetime = new AbortController();
const closeUnlessInside = ({ target }: Event) =>
  (target instanceof Element && target.closest(`#${ID}`)) || close();
for (const type of ['mousedown', 'wheel', 'resize']) {
  addEventListener(type, closeUnlessInside, {
    capture: true,
    passive: true,
    signal: lifetime.signal,
  });
}
cm.on('keydown', onKey);
cm.on('changes', close);
cm.on('swapDoc', close);

const input = cm.getInputField();
input.setAttribute('aria-controls', ID);
watchEffect(
  () => active.value >= 0 && input.setAttribute('aria-activedescendant', `${ID}-${active.value}`),
);

onUnmounted(() => {
  lifetime.abort();
  cm.off('keydown', onKey);
  cm.off('changes', close);
  cm.off('swapDoc', close);
  input.removeAttribute('aria-controls');
  input.removeAttribute('aria-activedescendant');
});
</script>

<template>
  <div
    :id="ID"
    class="completion-list"
    role="listbox"
    aria-label="Spelling suggestions"
    :style
    @mousedown.prevent
  >
    <div v-if="suggestions.length === 0" class="muted" role="option" aria-disabled="true">
      No suggestions
    </div>
    <div
      v-for="(row, index) in rows"
      :id="`${ID}-${index}`"
      :key="index"
      role="option"
      dir="auto"
      :aria-selected="index === active"
      @click="choose(index)"
    >
      {{ row }}
    </div>
  </div>
</template>

<style src="../completion/completion-list.css"></style>
<style>
#spelling-menu > :last-child {
  margin-top: 5px;
  box-shadow: 0 -3px 0 -2px var(--line);
}

.cm-misspelt {
  text-decoration: underline wavy var(--danger);
  text-decoration-skip-ink: none;
  /* The browser's own squiggle, where it has one. */
  text-decoration: spelling-error;
}
</style>
