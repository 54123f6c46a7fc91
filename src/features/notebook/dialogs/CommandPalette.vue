<script setup lang="ts">
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { holdInput } from '../../../state/input/hold-input';
import { useNotebook } from '../../../state/notebook';
import { answer, notices } from '../../../state/notices';
import { shortDate } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';
import { commands, noteActions, runCommand, writingCommands, type Command } from '../commands';
import { keysLabel } from '../../../state/input/shortcuts';
import { focusNote, page } from '../page';

interface Choice extends Command {
  aside: string;
  noteId?: string;
  alias?: string;
}

const MOST_NOTES = 30;
const RECENT_NOTES = 4;

const notebook = useNotebook();
const dialog = useTemplateRef('dialog');
const typed = ref('');
/** The row that the user went to. Not its index: notes that load later move the rows. */
const marked = ref<string>();
let isPicked = false;
const matching = shallowRef<typeof import('./palette-order')>();
onMounted(notebook.list.loadAll);
onMounted(() =>
  holdInput(
    import(/* webpackChunkName: "idle" */ './palette-order').then((it) => (matching.value = it)),
  ),
);
const findNotes = computed(() => matching.value?.noteFinder(notebook.list.rows.value));

// What a notice offers, such as Undo, is far from the keyboard otherwise. Its message may hold a
// title, and typing that must not run it.
const offered = notices.value.flatMap((notice): Command[] => {
  const { action, message } = notice;
  return action
    ? [
        {
          title: `${action.label}: ${message}`,
          destructive: true,
          run: () => answer(notice, action.run),
        },
      ]
    : [];
});

const allCommands = [...offered, ...Object.values<Command>(commands), ...writingCommands]
  .filter((command) => command !== commands.palette)
  .map((command): Choice => ({ ...command, aside: command.keys ? keysLabel(command.keys) : '' }));

const choices = computed((): Choice[] => {
  const words = typed.value.trim();
  const rows = notebook.list.rows.value;
  // Also with nothing typed, so that the first key does not wait for the titles to be folded.
  const find = findNotes.value;
  const notes = words
    ? (find?.(words, MOST_NOTES) ?? [])
    : rows
        .filter(({ id }) => id !== notebook.open.note.id)
        .slice(0, RECENT_NOTES)
        .map((item) => ({ item, name: item.title }));
  const noteChoices = notes.map(({ item: { id, title, modified, archived }, name }) => ({
    title: title || UNTITLED,
    alias: title && name !== title ? name : undefined,
    aside: archived ? 'Archived' : shortDate(modified),
    noteId: id,
    run: () => notebook.openNote(id).then(focusNote),
  }));
  if (!words || !matching.value) return [...noteChoices, ...allCommands];
  const search = () => {
    notebook.search.typed.value = words;
    return commands.search.run(notebook);
  };
  const start = () =>
    holdInput(noteActions().then((it) => it.startNote(notebook, words))).then(focusNote);
  return matching.value.paletteOrder<Choice>([...noteChoices, ...allCommands], words, [
    { title: `Search all text for “${words}”`, aside: '', run: search },
    { title: `Start a note titled “${words}”`, aside: '', run: start },
  ]);
});

const keyOf = (choice?: Choice) => choice?.noteId ?? choice?.title;
const active = computed({
  get: () =>
    Math.max(
      0,
      choices.value.findIndex((choice) => keyOf(choice) === marked.value),
    ),
  set: (index) => (marked.value = keyOf(choices.value[index])),
});

async function pick(choice?: Choice) {
  if (!choice || isPicked) return;
  isPicked = true;
  dialog.value?.close();
  page.dialog = undefined;
  await nextTick();
  await runCommand(choice, notebook);
}

async function accept() {
  const asked = typed.value;
  // The best match may be among the titles that are still being read.
  if (asked.trim() && marked.value === undefined) await holdInput(notebook.list.loadAll());
  if (typed.value === asked && dialog.value) await pick(choices.value[active.value]);
}

const move = (to: Move) => (active.value = to(active.value, choices.value.length));
const onKey = (event: KeyboardEvent) => onListboxKey(event, { underField: true, move, accept });

watch(typed, () => (marked.value = undefined), { flush: 'sync' });
watch(
  active,
  (index) => document.getElementById(`choice-${index}`)?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <ModalDialog ref="dialog" title="Command palette" class="palette" bare>
    <input
      v-model="typed"
      type="text"
      role="combobox"
      aria-label="Find a title or command"
      aria-expanded="true"
      aria-controls="choices"
      :aria-activedescendant="`choice-${active}`"
      placeholder="Find a note or command"
      autocomplete="off"
      spellcheck="false"
      dir="auto"
      @keydown="onKey"
    />
    <div id="choices" role="listbox" aria-label="Results">
      <div
        v-for="(choice, index) in choices"
        :id="`choice-${index}`"
        :key="index"
        role="option"
        :class="{ 'is-note': choice.noteId }"
        :aria-selected="index === active"
        @pointermove="active = index"
        @click="pick(choice)"
      >
        <bdi>{{ choice.title }}{{ choice.alias && ` (${choice.alias})` }}</bdi>
        <span class="muted">{{ choice.aside }}</span>
      </div>
    </div>
  </ModalDialog>
</template>

<style>
.palette {
  --dialog-width: 560px;
}

.palette input:not(#raise):not(#again) {
  flex: none;
  height: 48px;
  padding: 0 18px;
  border: 0;
  border-bottom: 1px solid var(--line);
  border-radius: 0;
  outline: 0;
  font-size: 15px;
}

.palette [role='listbox'] {
  max-height: 420px;
  padding: 6px;
  overflow-y: auto;
  scrollbar-width: thin;
}

.palette [role='option'] {
  display: flex;
  gap: 16px;
  justify-content: space-between;
  padding: 7px 12px;
  border-radius: var(--radius);
  white-space: nowrap;
  cursor: default;
}

.palette [aria-selected='true'] {
  outline: 1px solid transparent;
  background: var(--accent-soft);
}

.palette bdi {
  overflow: hidden;
  text-overflow: ellipsis;
}

.palette .is-note bdi {
  font-weight: 600;
}

.palette .muted {
  font-size: 12.5px;
}
</style>
