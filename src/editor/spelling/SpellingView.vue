<script setup lang="ts">
// Browsers underline nothing in CodeMirror, which redraws a line at each key. They do in a text
// area, so one covers the editor on request, and what is typed there goes through the editor.
import type { Editor } from 'codemirror';
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import { splicesBetween } from '../../notes/splice';
import { getPlace, reveal, select } from '../document/place';
import type { TextBinding } from '../document/text-binding';

const { cm, binding, text } = defineProps<{
  cm: Editor;
  binding: TextBinding;
  text: string;
  readonly: boolean;
}>();
const emit = defineEmits<{ close: [] }>();
const area = useTemplateRef('area');

function showText(): void {
  for (const { at, remove, insert } of splicesBetween(area.value?.value ?? '', binding.text)) {
    area.value?.setRangeText(insert, at, at + remove);
  }
}

function onInput(): void {
  for (const { at, remove, insert } of splicesBetween(binding.text, area.value?.value ?? '')) {
    cm.replaceRange(insert, cm.posFromIndex(at), cm.posFromIndex(at + remove), '+input');
  }
  // The editor may have refused it.
  showText();
}

function leave(): void {
  const { selectionStart = 0, selectionEnd = 0 } = area.value ?? {};
  select(cm, selectionStart, selectionEnd);
  reveal(cm, selectionEnd);
  cm.focus();
}

const close = () => emit('close');

watch(() => text, showText);

onMounted(() => {
  const { head, scrollTop } = getPlace(cm);
  showText();
  area.value?.setSelectionRange(head, head);
  area.value?.focus();
  // Chromium checks a field only once it has been edited. The note sees nothing of this edit.
  const isFocused = document.activeElement === area.value;
  if (isFocused && document.execCommand('insertText', false, ' ')) document.execCommand('delete');
  showText();
  area.value?.addEventListener('input', onInput);
  area.value?.scrollTo({ top: scrollTop });
  cm.on('focus', close);
  cm.on('swapDoc', close);
});

onUnmounted(() => {
  cm.off('focus', close);
  cm.off('swapDoc', close);
});
</script>

<template>
  <div class="spelling-view" @keydown.esc="$event.isComposing || leave()">
    <textarea ref="area" aria-label="Plain text" spellcheck="true" :readonly></textarea>
    <div class="editor-bar">
      <div>
        <span class="muted">Right-click an underlined word for the browser’s suggestions.</span>
        <button type="button" @click="leave">Done</button>
      </div>
    </div>
  </div>
</template>

<style src="../editor-bar.css"></style>
<style>
.spelling-view {
  position: absolute;
  inset: 0;
  z-index: 7;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--paper);
}

.spelling-view > textarea:not(#raise) {
  height: 100%;
  padding: 16px var(--note-gutter) 30vh;
  border: 0;
  outline: 0;
  background: none;
  font: var(--note-size) / var(--note-line) var(--note-font);
  resize: none;
  tab-size: 4;
  unicode-bidi: plaintext;
}
</style>
