<script setup lang="ts">
import { defineAsyncComponent, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import MarkdownEditor from '../../../editor/MarkdownEditor.vue';
import { holdInput } from '../../../state/input/hold-input';
import { useNotebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { settings } from '../../../state/settings';
import { placeholderFor } from '../../first-paint/for-notebook';
import { keepForNextTab } from '../next-tab';
import { focusNote, page } from '../page';
import { pictureHost } from '../pictures/picture-host';
import { usePlaces } from '../places';
import DeletedBanner from './DeletedBanner.vue';
import FocusHint from './FocusHint.vue';
import NoteFooter from './NoteFooter.vue';
import NoteToolbar from './NoteToolbar.vue';
import SaveFailure from './SaveFailure.vue';
import { useFacts } from './use-facts';

const PreviewPane = defineAsyncComponent(
  () => import(/* webpackChunkName: "preview" */ './PreviewPane.vue'),
);
const CollisionBanner = defineAsyncComponent(
  () => import(/* webpackChunkName: "collisions" */ './CollisionBanner.vue'),
);

const notebook = useNotebook();
const { view, list, collidedNote } = notebook;
const { note, patch, composing, deletedElsewhere, saver } = notebook.open;
const { current: search } = notebook.search;
const facts = useFacts(notebook);
const { place, moved } = usePlaces(notebook, keepForNextTab(notebook, facts));
const pictures = pictureHost(notebook);
const editor = useTemplateRef('editor');
onMounted(() => (page.editor = editor.value));

async function complete(kind: 'link' | 'tag', typed: string) {
  const { completions } = await import(/* webpackChunkName: "completion" */ './completions');
  return completions(notebook, kind, typed);
}

async function lexicon() {
  const { storedLexicon } = await import(/* webpackChunkName: "spell-check" */ './lexicon');
  return storedLexicon(notebook.store);
}

async function follow(title: string) {
  const loading = import(/* webpackChunkName: "follow" */ '../links/follow-link');
  await holdInput(loading.then(({ followLink }) => followLink(notebook, title)));
  await focusNote();
}

/** Back in the text, Delete note means this note, not rows that were chosen earlier. */
function forgetSelection() {
  if (notebook.selection.value.size > 0) notebook.selection.value = new Set();
}

const MARKS_AFTER_MS = 150;
/** Marking redraws the editor, so it waits for a pause: the list answers each key first. */
const marks = shallowRef(search.value);
watch(search, (next, _last, onCleanup) => {
  const timer = setTimeout(() => (marks.value = next), MARKS_AFTER_MS);
  onCleanup(() => clearTimeout(timer));
});

const preview = useTemplateRef('preview');

function onMoved() {
  moved();
  if (editor.value && !view.previewAlone)
    preview.value?.scrollToShare(editor.value.scrolledShare());
}

function revealMatch() {
  const at = search.value?.first(note.text);
  if (at !== undefined) editor.value?.reveal(at);
}

watch(() => note.id, revealMatch, { flush: 'post' });
</script>

<template>
  <main class="sheet">
    <NoteToolbar />
    <FocusHint />
    <SaveFailure v-if="saver.failure.value" />
    <DeletedBanner v-else-if="deletedElsewhere" />
    <CollisionBanner v-else-if="collidedNote === note.id" :key="note.id" />
    <div class="panes">
      <div class="editor-pane" @focusin="forgetSelection">
        <MarkdownEditor
          ref="editor"
          v-model="note.text"
          :doc-key="note.id"
          :patch
          :place
          :placeholder="placeholderFor(list.count.value > 0)"
          :highlight="marks?.ranges"
          :show-source="settings.showSource"
          :complete
          :lexicon="settings.spelling ? lexicon : undefined"
          :picture-host="pictures"
          @edit="note.edits = $event"
          @composing="composing = $event"
          @notice="notify({ message: $event })"
          @follow="follow"
          @loading="holdInput"
          @moved="onMoved"
        />
      </div>
      <PreviewPane v-if="view.preview" ref="preview" @follow="follow" />
    </div>
    <NoteFooter :facts />
  </main>
</template>
