<script setup lang="ts">
import { onMounted, onUnmounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { BackgroundRenderer } from '../markdown/render/background-renderer';
import { wikiTargetOf } from '../markdown/render/markup';
import { causeOf } from '../base/errors';
import type { PictureSource } from '../notes/pictures/source';
import type { Splice } from '../notes/splice';
import { findTasks, toggleTask, type Task } from '../notes/syntax/tasks';
import { report } from '../state/notices';
import { copyCode } from './copy-code';
import { loadImage, openPreview, PartList, type Decoration } from './preview-parts';
import { PreviewPictures } from './preview-pictures';
import { unfoldAround } from './unfold-around';

/** A longer note is laid out only near the view, and rendered again only when typing pauses. */
const LONG_NOTE = 50_000;
const PAUSE_MS = 300;

const props = defineProps<{
  text: string;
  /** Names the note, so that each has its own scroll position. */
  docKey?: string;
  pictureSource: PictureSource;
  remoteImages?: boolean;
  highlight?: Decoration['highlight'];
  /** Whether a link with this target leads to a note. */
  exists?: (title: string) => boolean;
}>();
const emit = defineEmits<{
  edit: [splices: Splice[]];
  follow: [title: string];
  tag: [name: string];
  quote: [text: string, event: MouseEvent];
}>();

const region = useTemplateRef('region');
const content = useTemplateRef('content');
const busy = ref(true);
const failure = ref('');
const timesShown = ref(0);
const renderer = new BackgroundRenderer();
const chosenImages = new Set<string>();
const scrollTops = new Map<string | undefined, number>();
let list: PartList;
let pictures: PreviewPictures;
/** Counts the renders that came back, as an earlier one may take longer to measure its pictures. */
let turn = 0;
let shown = { key: props.docKey, text: '', parts: [] as string[] };
/** A long note is drawn in parts, so until that ends the boxes may come from several texts. */
let onScreen: string[] = [];
let returnTo: number | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

async function show(): Promise<void> {
  const mayLoad = (address: string) => props.remoteImages || chosenImages.has(address);
  if (!(await list.show(shown.parts, { mayLoad, highlight: props.highlight, pictures }))) return;
  pictures.sweep();
  if (returnTo) region.value?.scrollTo({ top: returnTo });
  returnTo = undefined;
  onScreen = [shown.text];
  busy.value = shown.text !== props.text;
  // A tick that was undone before it was drawn changes no part, and would stay in its box.
  const boxes = content.value?.querySelectorAll<HTMLInputElement>('[data-task]');
  if (!busy.value) boxes?.forEach((box) => (box.checked = box.defaultChecked));
  timesShown.value++;
}

async function render(): Promise<void> {
  const { text, docKey: key } = props;
  try {
    const parts = await renderer.render(text);
    if (!parts) return;
    const ownTurn = ++turn;
    await pictures.measure(parts);
    if (ownTurn !== turn || key !== props.docKey) return;
    if (key !== shown.key) {
      scrollTops.set(shown.key, region.value?.scrollTop ?? 0);
      returnTo = scrollTops.get(key);
      list.clear();
      onScreen = [];
      region.value?.scrollTo({ top: 0 });
    }
    shown = { key, text, parts };
    onScreen.push(text);
    failure.value = '';
    await show();
  } catch (error) {
    list.clear();
    failure.value = causeOf(error);
    busy.value = false;
  }
}

const labelsOf = (tasks: Task[]) => tasks.map(({ label }) => label).join('\n');

function tick(event: MouseEvent, box: HTMLInputElement): void {
  const tasks = findTasks(props.text);
  const task = tasks[Number(box.dataset.task)];
  // The text may have changed since this box was drawn; a tick must never land on another task.
  const isSame =
    shown.key === props.docKey &&
    onScreen.every((text) => text === props.text || labelsOf(findTasks(text)) === labelsOf(tasks));
  if (!task || !isSame) event.preventDefault();
  // It may just have been ticked elsewhere, and then this click must not clear it.
  else if (task.done !== box.checked) emit('edit', toggleTask(task));
}

function scrollToAnchor(id: string): void {
  const anchor = content.value?.querySelector(`#${CSS.escape(id)}`);
  if (anchor) unfoldAround(anchor);
  anchor?.scrollIntoView();
}

function onClick(event: MouseEvent): void {
  if (!(event.target instanceof Element)) return;
  const control = event.target.closest<HTMLElement>('[data-task], button, a[href]');
  if (!control) {
    const quote = event.target.closest('blockquote')?.textContent.trim();
    if (quote && getSelection()?.isCollapsed) emit('quote', quote, event);
    return;
  }
  const { image, wiki, tag, copy, enlarge } = control.dataset;
  if (control instanceof HTMLInputElement) return tick(event, control);
  const address = control.getAttribute('href') ?? '#';
  if (!address.startsWith('#')) return;
  // The page's own address names the open note, so no link may change it.
  event.preventDefault();
  if (image) {
    chosenImages.add(image);
    loadImage(control);
  } else if (wiki) emit('follow', wikiTargetOf(wiki));
  else if (tag) emit('tag', tag);
  else if (copy !== undefined) void copyCode(control);
  else if (enlarge !== undefined)
    pictures.enlarge(control).catch(report('The picture did not open'));
  else if (address !== '#') scrollToAnchor(address.slice(1));
}

async function settled(): Promise<void> {
  if (busy.value)
    await new Promise((resolve) => watch(busy, resolve, { once: true, flush: 'sync' }));
  await pictures.settled();
}

watch(
  () => [props.text, props.docKey] as const,
  ([text, key], [, lastKey]) => {
    busy.value = true;
    clearTimeout(pause);
    if (text.length > LONG_NOTE && key === lastKey) pause = setTimeout(render, PAUSE_MS);
    else void render();
  },
);

watch([() => props.highlight, () => props.remoteImages], () => {
  list.invalidate();
  void show();
});

watchEffect(() => {
  if (timesShown.value === 0) return;
  for (const link of content.value?.querySelectorAll<HTMLElement>('[data-wiki]') ?? []) {
    const missing = props.exists?.(wikiTargetOf(link.dataset.wiki ?? '')) === false;
    link.classList.toggle('missing', missing);
    link.title = missing ? 'Create this note' : '';
  }
});

onMounted(() => {
  if (!content.value) return;
  list = new PartList(content.value);
  pictures = new PreviewPictures(content.value, props.pictureSource);
  openPreview.settled = settled;
  void render();
});

onUnmounted(() => {
  clearTimeout(pause);
  turn++;
  renderer.stop();
  list.clear();
  pictures.stop();
  if (openPreview.settled === settled) delete openPreview.settled;
});

defineExpose({
  focus: () => region.value?.focus(),
  /** From 0 at the top to 1 at the bottom, to keep pace with an editor beside it. */
  scrollToShare(share: number) {
    const element = region.value;
    element?.scrollTo({ top: share * (element.scrollHeight - element.clientHeight) });
  },
});
</script>

<template>
  <div
    ref="region"
    class="note-preview printable"
    role="region"
    aria-label="Preview"
    tabindex="0"
    :aria-busy="busy"
    @click="onClick"
  >
    <p v-if="failure" class="error" role="alert">
      The preview could not be drawn ({{ failure }}). Your text is safe: close the preview to read
      it.
    </p>
    <div ref="content" class="rendered-note" :class="{ long: text.length > LONG_NOTE }"></div>
  </div>
</template>

<style src="../markdown/render/print.css"></style>
<style src="./rendered-note.css"></style>
<style>
.note-preview {
  position: relative;
  height: 100%;
  padding: 16px 24px 0;
  overflow-y: auto;
  outline-offset: -2px;
}

@media screen {
  .note-preview > * {
    max-width: var(--note-width);
    margin-inline: auto;
    padding-bottom: 30vh;
  }

  .rendered-note.long > div {
    content-visibility: auto;
    contain-intrinsic-size: auto 2000px;
  }
}
</style>
