<script setup lang="ts">
import { onMounted, onUnmounted } from 'vue';
import { saveFile } from '../../../browser/save-file';
import { useNotebook } from '../../../state/notebook';

const { saver, note } = useNotebook().open;

function download() {
  const texts = saver.unsaved().map(({ text }) => text);
  const all = texts.length > 0 ? texts.join('\n\n---\n\n') : note.text;
  saveFile('Unsaved text.md', new Blob([all], { type: 'text/markdown' }));
}

function askBeforeClosing(event: Event) {
  if (saver.unsaved().length > 0) event.preventDefault();
}

onMounted(() => addEventListener('beforeunload', askBeforeClosing));
onUnmounted(() => removeEventListener('beforeunload', askBeforeClosing));
</script>

<template>
  <p class="banner" role="alert">
    Saving failed: {{ saver.failure.value.replace(/\.?$/, '.') }} Your text is safe while this tab
    stays open, and Flyleaf keeps trying.
    <button class="link" @click="download">Download the text</button>
  </p>
</template>
