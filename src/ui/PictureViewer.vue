<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { causeOf } from '../base/errors';
import { absenceWords, type PictureSource } from '../notes/pictures/source';
import { copyPicture, savePicture } from '../state/picture-copies';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ source: PictureSource; file: string; name: string; url: string }>();
defineEmits<{ close: [] }>();

const stage = useTemplateRef('stage');
const image = useTemplateRef('image');
const size = ref('');
const actualSize = ref(false);
// A notice would be behind the dialog.
const outcome = ref({ words: '', failed: false });

async function attempt(action: Promise<void>, done: string, failure: string): Promise<void> {
  outcome.value = await action.then(
    () => ({ words: done, failed: false }),
    (error) => ({ words: `${failure}: ${causeOf(error)}`, failed: true }),
  );
}

async function copy(): Promise<void> {
  if (!image.value) return;
  const copying = copyPicture(props.source, props.file, image.value);
  await attempt(copying, 'Picture copied.', 'The picture was not copied');
}

const save = () =>
  attempt(savePicture(props.source, props.file, props.name), '', 'The picture was not saved');

function onKey(event: KeyboardEvent): void {
  const isCopy = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'c';
  if (isCopy && !getSelection()?.toString()) void copy();
}

/** Keeps the point that was clicked under the pointer. */
function zoom(event: MouseEvent): void {
  // The second half of the double click that opened the viewer.
  if (!image.value || event.detail > 1) return;
  const { left, top, width, height } = image.value.getBoundingClientRect();
  const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height];
  actualSize.value = !actualSize.value;
  requestAnimationFrame(() => {
    const box = image.value?.getBoundingClientRect();
    if (!box) return;
    stage.value?.scrollBy(
      box.left + x * box.width - event.clientX,
      box.top + y * box.height - event.clientY,
    );
  });
}
</script>

<template>
  <ModalDialog
    class="picture-viewer"
    :title="name || 'Picture'"
    @close="$emit('close')"
    @keydown="onKey"
  >
    <div ref="stage" class="stage" :class="{ actual: actualSize }" tabindex="0">
      <img
        ref="image"
        :src="url"
        :alt="name || 'Picture'"
        @click="zoom"
        @load="size = `${image?.naturalWidth} × ${image?.naturalHeight}`"
        @error="outcome = { words: absenceWords('damaged', name), failed: true }"
      />
    </div>
    <footer>
      <span class="muted">{{ size }}</span>
      <span role="status" :class="{ error: outcome.failed }">{{ outcome.words }}</span>
      <button type="button" :aria-pressed="actualSize" @click="actualSize = !actualSize">
        Actual size
      </button>
      <button type="button" @click="copy">Copy picture</button>
      <button type="button" @click="save">Save picture</button>
    </footer>
  </ModalDialog>
</template>

<style>
.modal.picture-viewer[open] {
  --dialog-width: 100vw;
  height: calc(100dvh - 24px);
  max-height: none;
  margin: auto;
}

.picture-viewer > header h2 {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.picture-viewer .stage {
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: auto;
  background: var(--panel);
  outline-offset: -2px;
}

.picture-viewer img {
  flex: none;
  max-width: 100%;
  max-height: 100%;
  margin: auto;
  object-fit: contain;
  cursor: zoom-in;
}

.picture-viewer .actual > img {
  max-width: none;
  max-height: none;
  cursor: zoom-out;
}

.picture-viewer > footer {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: end;
  gap: 8px;
  padding: 10px 12px 10px 20px;
  border-top: 1px solid var(--line);
}

.picture-viewer [role='status'] {
  flex: auto;
}

.picture-viewer button[aria-pressed='true']:not(#raise) {
  border-color: var(--accent);
  color: var(--accent);
}

@media (width < 520px) {
  .picture-viewer [role='status'] {
    flex-basis: 60%;
  }
}
</style>
