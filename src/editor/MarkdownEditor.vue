<script setup lang="ts">
import type { Editor, Position } from 'codemirror';
import {
  defineAsyncComponent,
  onMounted,
  onUnmounted,
  shallowRef,
  useTemplateRef,
  watch,
} from 'vue';
import type { Splice } from '../notes/splice';
import { followLink, handleClicks } from './clicks';
import { drawOnlyTheView } from './codemirror-internals';
import type { EditorCommandId } from './commands';
import {
  stillUnfinished,
  unfinishedAtCaret,
  type Completer,
  type Unfinished,
} from './completion/completion';
import { createEditor } from './create-editor';
import { requestFind, type FindRequest } from './find/find-request';
import { cycleHeading, cycleTask, makeLink, toggleCode, toggleStyle } from './writing/formatting';
import { bindKeys } from './keys';
import { drawLines } from './drawing/draw-lines';
import { toolsOnDemand, type OnDemand } from './on-demand';
import type { LexiconLoader } from './spelling/lexicon';
import { handleTypedMarks } from './writing/typed-marks';
import { matchOverlay, readUpTo, type Highlighter } from './drawing/markdown-mode';
import { handlePaste, TOO_LONG } from './writing/paste';
import {
  getPlace,
  refreshOnResize,
  reveal,
  scrolledShare,
  setPlace,
  type Place,
} from './document/place';
import { takePicture } from './drawing/picture';
import {
  handlePictures,
  type EditorPictures,
  type PictureHost,
  type Point,
} from './pictures/pictures';
import { printSourceUnlessRendered } from './drawing/print-source';
import { caretPlacer, takeReplayedText, taskTicker } from './replayed-input';
import { TextBinding, type Patch } from './document/text-binding';

const loadFindBar = () => import(/* webpackChunkName: "find" */ './find/FindBar.vue');
const FindBar = defineAsyncComponent(loadFindBar);
const CompletionList = defineAsyncComponent(
  () => import(/* webpackChunkName: "completion" */ './completion/CompletionList.vue'),
);

const SpellingView = defineAsyncComponent(
  () => import(/* webpackChunkName: "spelling" */ './spelling/SpellingView.vue'),
);

const props = defineProps<{
  modelValue: string;
  /** Names the note. Each has its own document, and so its own undo history. */
  docKey: string;
  /** How the text got to `modelValue`, when it was changed from outside. Read once per object. */
  patch?: Patch | null;
  /** Applied at mount and whenever `docKey` changes. */
  place?: Place | null;
  placeholder?: string;
  readonly?: boolean;
  /** Shows every mark, in place of the drawn note. */
  showSource?: boolean;
  highlight?: Highlighter;
  complete?: Completer;
  /** With one, spelling is checked from the first edit on. */
  lexicon?: LexiconLoader;
  /** Without it, links to pictures are only text, and files are not taken. Read at mount. */
  pictureHost?: PictureHost;
}>();

const emit = defineEmits<{
  /** For the user's own changes only, right before `update:modelValue`. */
  edit: [splices: Splice[]];
  'update:modelValue': [text: string];
  composing: [composing: boolean];
  notice: [message: string];
  follow: [title: string];
  moved: [];
  /** The keys that follow are for a part that is still on its way. */
  loading: [loaded: Promise<unknown>];
}>();

const host = useTemplateRef('host');
const probe = useTemplateRef('probe');
const findRequest = shallowRef<FindRequest>();
const unfinished = shallowRef<Unfinished>();
const spelling = shallowRef(false);
const hasTyped = shallowRef(false);
const lifetime = new AbortController();
// None is reactive: Vue must never walk CodeMirror's insides.
let cm: Editor;
let binding: TextBinding;
let tools: OnDemand;
let pictures: EditorPictures | undefined;

const notice = (message: string) => emit('notice', message);
const linkListener = {
  notice,
  follow: (title: string) => emit('follow', title),
  viewPicture: (at: Position) => pictures?.viewAt(at) ?? false,
};

const edits = {
  bold: () => toggleStyle(cm, 'strong'),
  italic: () => toggleStyle(cm, 'em'),
  strikethrough: () => toggleStyle(cm, 'strikethrough'),
  link: () => makeLink(cm),
  heading: () => cycleHeading(cm),
  code: () => toggleCode(cm),
  task: () => cycleTask(cm),
};

const isEdit = (id: string): id is keyof typeof edits => id in edits;

function run(id: EditorCommandId): void {
  if (!host.value) return;
  spelling.value = id === 'spelling';
  if (id === 'spelling') findRequest.value = undefined;
  else if (id === 'find' || id === 'replace') {
    findRequest.value = requestFind(id, host.value);
    emit('loading', loadFindBar());
  } else if (id === 'follow') followLink(cm, cm.getCursor(), linkListener);
  else if (!isEdit(id)) tools.use(({ commands }) => commands[id]());
  else if (!props.readonly) {
    cm.focus();
    cm.operation(edits[id]);
  }
}

const insertPictures = (files: File[], point?: Point) => pictures?.insert(files, point);

function openNote(): void {
  const { place } = props;
  const open = () => {
    binding.open(props.docKey, props.modelValue);
    readUpTo(cm, place?.top?.line ?? 0);
    pictures?.draw(binding.text);
  };
  if (!place) open();
  // Further down, the place is exact only once the lines above the view have been measured.
  else if (place.scrollTop > 0) setPlace(cm, place, open);
  else drawOnlyTheView(cm, () => setPlace(cm, place, open));
  binding.update(props.modelValue);
}

function followProps(): void {
  watch(
    () => [props.docKey, props.modelValue, props.patch] as const,
    ([key, text, patch], [, , lastPatch]) => {
      if (key === binding.key) return binding.update(text, patch === lastPatch ? null : patch);
      unfinished.value = undefined;
      openNote();
      if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
      // A veil, not the editor: Chromium may animate an element with a style that it kept from under
      // a modal dialog, which leaves the element inert and every key lost.
      cm.getWrapperElement().animate(
        { opacity: [0.6, 0] },
        { duration: 120, pseudoElement: '::after' },
      );
    },
  );
  const immediate = { immediate: true };
  watch(
    () => props.placeholder,
    (text) => cm.setOption('placeholder', text ?? ''),
    immediate,
  );
  watch(
    () => props.readonly,
    (readonly) => cm.setOption('readOnly', readonly),
    immediate,
  );
  watch(
    () => props.highlight,
    (highlight, _last, onCleanup) => {
      if (!highlight) return;
      const overlay = matchOverlay(highlight);
      cm.addOverlay(overlay);
      onCleanup(() => cm.removeOverlay(overlay));
    },
    immediate,
  );
}

function reportActivity(): void {
  const input = cm.getInputField();
  input.addEventListener('compositionstart', () => emit('composing', true));
  input.addEventListener('compositionend', () => emit('composing', false));
  cm.on('scroll', () => emit('moved'));
  cm.on('blur', () => (unfinished.value = undefined));
  cm.on('inputRead', (_cm, { origin }) => {
    if (props.complete && origin !== 'paste') unfinished.value = unfinishedAtCaret(cm);
  });
  cm.on('cursorActivity', () => {
    if (unfinished.value) unfinished.value = stillUnfinished(cm, unfinished.value);
    emit('moved');
  });
}

onMounted(() => {
  if (!host.value || !probe.value) return;
  const { signal } = lifetime;
  cm = createEditor(host.value, signal);
  const showSource = drawLines(cm, { showsSource: props.showSource, notice, signal });
  watch(() => props.showSource, showSource);
  binding = new TextBinding(cm, {
    edited(splices, text) {
      emit('edit', splices);
      emit('update:modelValue', text);
      hasTyped.value = true;
    },
    refused: () => notice(TOO_LONG),
  });
  pictures =
    props.pictureHost &&
    handlePictures(cm, {
      host: props.pictureHost,
      key: () => binding.key ?? '',
      hold: (step) => emit('loading', step),
      signal,
    });
  openNote();
  followProps();
  reportActivity();
  tools = toolsOnDemand(cm, {
    notice,
    loading: (loaded) => emit('loading', loaded),
    lexicon: () => props.lexicon,
    hasTyped,
    signal,
  });
  bindKeys(cm, run, tools);
  handleTypedMarks(cm);
  takeReplayedText(cm);
  handleClicks(cm, linkListener);
  handlePaste(cm, binding, notice, insertPictures, props.pictureHost?.source);
  refreshOnResize(cm, [host.value, probe.value], signal);
  printSourceUnlessRendered(() => binding.text, signal);
});

onUnmounted(() => lifetime.abort());

defineExpose({
  run,
  insertPictures,
  undo: () => cm.undo(),
  redo: () => cm.redo(),
  focus: () => cm.focus(),
  hasFocus: () => cm.hasFocus(),
  getPlace: () => getPlace(cm),
  setPlace: (place: Place) => setPlace(cm, place),
  takePicture: () => takePicture(cm),
  caretPlacer: (line: number, x: number, y: number) => caretPlacer(cm, line, x, y),
  taskTicker: (line: number, text: string) => taskTicker(cm, line, text),
  scrolledShare: () => scrolledShare(cm),
  /** Scrolls to an offset; the caret stays. */
  reveal(offset: number) {
    tools.loaded()?.unfoldAt(offset);
    reveal(cm, offset);
  },
});
</script>

<template>
  <div class="markdown-editor note-text">
    <div ref="host"></div>
    <span ref="probe" class="font-probe"></span>
    <FindBar
      v-if="findRequest"
      :cm
      :binding
      :text="modelValue"
      :request="findRequest"
      :readonly
      @close="findRequest = undefined"
      @notice="notice"
    />
    <SpellingView
      v-if="spelling"
      :cm
      :binding
      :readonly
      @close="spelling = false"
      @compositionstart="emit('composing', true)"
      @compositionend="emit('composing', false)"
    />
    <CompletionList
      v-if="unfinished && complete"
      :cm
      :unfinished
      :complete
      @close="unfinished = undefined"
      @notice="notice"
    />
  </div>
</template>

<style src="./editor.css"></style>
<style src="./pictures/pictures.css"></style>
