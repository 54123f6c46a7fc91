<script setup lang="ts">
import {
  mdiBookOpenOutline,
  mdiDeleteOutline,
  mdiDockLeft,
  mdiDotsHorizontal,
  mdiEyeOutline,
  mdiHistory,
  mdiMagnify,
  mdiMenu,
  mdiPinOutline,
  mdiSquareEditOutline,
} from '@mdi/js';
import { useNotebook } from '../../../state/notebook';
import IconButton from '../../../ui/IconButton.vue';
import { buttonFor, commands, runCommand, type Command } from '../commands';

const notebook = useNotebook();
const { view, exists, selection } = notebook;
const { stored } = notebook.open;
const button = (command: Command) => buttonFor(command, notebook);
</script>

<template>
  <div class="note-toolbar">
    <span class="when-narrow">
      <IconButton
        :icon="mdiMenu"
        label="Show the list"
        @click="runCommand(commands.list, notebook)"
      />
      <IconButton :icon="mdiSquareEditOutline" v-bind="button(commands.newNote)" />
    </span>
    <span class="when-wide">
      <IconButton
        :icon="mdiDockLeft"
        v-bind="button(commands.focusMode)"
        :aria-pressed="view.focusMode"
      />
    </span>
    <span class="gap"></span>
    <span v-if="stored.fields.archived" class="muted archived">Archived</span>
    <span v-if="view.preview" class="when-wide">
      <IconButton
        :icon="mdiBookOpenOutline"
        v-bind="button(commands.previewAlone)"
        :aria-pressed="view.previewAlone"
      />
    </span>
    <IconButton
      :icon="mdiEyeOutline"
      v-bind="button(commands.preview)"
      :aria-pressed="view.preview"
    />
    <IconButton
      :icon="mdiPinOutline"
      v-bind="button(commands.pin)"
      :aria-pressed="stored.fields.pinned"
      :disabled="!exists"
    />
    <IconButton :icon="mdiHistory" v-bind="button(commands.history)" :disabled="!exists" />
    <IconButton
      :icon="mdiDeleteOutline"
      v-bind="button(commands.deleteNote)"
      :disabled="!exists && selection.size === 0"
    />
    <IconButton :icon="mdiMagnify" v-bind="button(commands.palette)" />
    <IconButton
      :icon="mdiDotsHorizontal"
      v-bind="button(commands.menu)"
      aria-haspopup="menu"
      :disabled="!exists && selection.size === 0"
      @mousedown.prevent
    />
  </div>
</template>

<style>
.note-toolbar {
  display: flex;
  grid-area: tools;
  gap: 2px;
  align-items: center;
  padding: 0 8px;
}

.note-toolbar .gap {
  flex: 1;
}

.note-toolbar .archived {
  margin: 0 8px;
}

.when-wide {
  display: contents;
}

.when-narrow,
.drawer-open .when-narrow:not(#raise) {
  display: none;
}

@media (width < 640px) {
  .when-narrow {
    display: contents;
  }

  .when-wide {
    display: none;
  }
}
</style>
