<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import { isFileName, linkResolver } from '../../../notes/syntax/links';
import { useNotebook } from '../../../state/notebook';
import { pictureSource } from '../../../state/pictures';
import { settings } from '../../../state/settings';
import NotePreview from '../../../ui/NotePreview.vue';
import { loadPanel } from '../../capture/for-notebook';
import { commands, runCommand } from '../commands';
import { focusNote, isEditorHidden } from '../page';

defineEmits<{ follow: [title: string] }>();

const notebook = useNotebook();
const { open, list, search } = notebook;
const resolve = computed(() => linkResolver(list.rows.value));

function exists(target: string): boolean {
  if (list.rows.value.length < list.count.value) return true;
  const { note, title } = resolve.value(target);
  // Neither a heading of this note nor a file is offered to be created.
  return !!note || !title || isFileName(target);
}

function filterBy(tag: string) {
  search.typed.value = `#${tag} `;
  return runCommand(commands.list, notebook);
}

async function showOnPage(_quote: string, event: MouseEvent) {
  const { url } = open.stored.value.fields;
  if (!url) return;
  const { revealQuote } = await loadPanel();
  await revealQuote(event, { url, text: open.note.text });
}

const preview = useTemplateRef('preview');
defineExpose({ scrollToShare: (share: number) => preview.value?.scrollToShare(share) });

onMounted(() => isEditorHidden() && !document.activeElement?.closest('.sidebar') && focusNote());
</script>

<template>
  <div class="preview-pane" :class="{ 'about-page': open.stored.value.fields.url }">
    <NotePreview
      ref="preview"
      :doc-key="open.note.id"
      :text="open.note.text"
      :picture-source="pictureSource(notebook.store)"
      :remote-images="settings.remoteImages"
      :highlight="search.current.value?.ranges"
      :exists
      @edit="open.edit"
      @follow="$emit('follow', $event)"
      @tag="filterBy"
      @quote="showOnPage"
    />
  </div>
</template>

<style>
.about-page blockquote {
  cursor: pointer;
}

@media (width >= 640px) {
  [data-preview='beside'] .preview-pane {
    border-left: 1px solid var(--line);
  }
}
</style>
