<script setup lang="ts">
// Browsers underline nothing in CodeMirror, which redraws a line at each key. They do in a text
// area, so one covers the editor on request, and what is typed there goes through the editor.
import type { Editor, EditorChange } from 'codemirror';
import { onMounted, onUnmounted, useTemplateRef } from 'vue';
import { splicesBetween } from '../../notes/splice';
import { applySplice } from '../document/outside-edits';
import { getPlace, reveal, select } from '../document/place';
import type { TextBinding } from '../document/text-binding';

const { cm, binding } = defineProps<{
  cm: Editor;
  binding: TextBinding;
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
  for (const splice of splicesBetween(binding.text, area.value?.value ?? '')) {
    applySplice(cm, splice, '+input');
  }
  // The editor may have refused it.
  showText();
}

/** One by one, as a comparison of the whole texts would throw out a caret between two changes. */
function followChange(_cm: Editor, { from, to, text, origin }: EditorChange): void {
  if (origin !== 'outside' && origin !== 'undo' && origin !== 'redo') return;
  const caret = origin === 'outside' ? 'preserve' : 'end';
  area.value?.setRangeText(text.join('\n'), cm.indexFromPos(from), cm.indexFromPos(to), caret);
}

/** The field's own history knows nothing of changes from elsewhere, so the editor's is used. */
function onUndoKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) cm.redo();
  else cm.undo();
}

/** The same from the context menu, or on a layout without Latin letters. */
function onBeforeInput(event: InputEvent): void {
  if (!event.inputType.startsWith('history')) return;
  event.preventDefault();
  if (event.inputType === 'historyRedo') cm.redo();
  else cm.undo();
}

function leave(): void {
  const { selectionStart = 0, selectionEnd = 0 } = area.value ?? {};
  select(cm, selectionStart, selectionEnd);
  reveal(cm, selectionEnd);
  cm.focus();
}

const close = () => emit('close');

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
  cm.on('beforeChange', followChange);
  cm.on('changes', showText);
  cm.on('focus', close);
  cm.on('swapDoc', close);
});

onUnmounted(() => {
  cm.off('beforeChange', followChange);
  cm.off('changes', showText);
  cm.off('focus', close);
  cm.off('swapDoc', close);
});
</script>

<template>
  <div class="spelling-view" @keydown.esc="$event.isComposing || leave()">
    <textarea
      ref="area"
      aria-label="Plain text"
      spellcheck="true"
      :readonly
      @keydown="onUndoKey"
      @beforeinput="onBeforeInput"
    ></textarea>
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
