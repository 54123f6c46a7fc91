<script setup lang="ts">
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { holdInput } from '../../../state/input/hold-input';
import { useNotebook } from '../../../state/notebook';
import { answer, notices } from '../../../state/notices';
import { shortDate } from '../../../ui/dates';
import PickerDialog from '../../../ui/PickerDialog.vue';
import { commands, noteActions, runCommand, type Command } from '../commands';
import { keysLabel } from '../../../state/input/shortcuts';
import { focusNote, page } from '../page';
import { paletteCommands } from './palette-commands';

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

const allCommands = [...offered, ...paletteCommands(notebook)].map((command): Choice => ({
  ...command,
  aside: command.keys ? keysLabel(command.keys) : '',
}));

const choices = computed((): Choice[] => {
  const words = typed.value.trim();
  // Also with nothing typed, so that the first key does not wait for the titles to be folded.
  const find = findNotes.value;
  const notes = words
    ? (find?.(words, MOST_NOTES) ?? [])
    : notebook.list.listed.value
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

watch(typed, () => (marked.value = undefined), { flush: 'sync' });
</script>

<template>
  <PickerDialog
    ref="dialog"
    v-slot="{ row }"
    v-model:active="active"
    title="Command palette"
    :field="{ label: 'Find a title or command', placeholder: 'Find a note or command' }"
    list-label="Results"
    :rows="choices"
    @narrow="typed = $event"
    @pick="(choice, how) => (how === 'key' ? accept() : pick(choice))"
  >
    <bdi v-if="row.noteId"
      ><b>{{ row.title }}</b
      >{{ row.alias && ` (${row.alias})` }}</bdi
    >
    <bdi v-else>{{ row.title }}</bdi>
    <span class="muted">{{ row.aside }}</span>
  </PickerDialog>
</template>
