<script setup lang="ts">
import ModalDialog from '../../../ui/ModalDialog.vue';
import { commands, writingCommands, type Command } from '../commands';
import { keysLabel } from '../../../state/input/shortcuts';
import { paletteOnly } from './palette-commands';

const rowsOf = (all: Command[]) =>
  all.flatMap(({ title, keys }) => (keys ? [{ title, keys }] : []));

const groups = {
  Notebook: rowsOf(Object.values({ ...commands, ...paletteOnly })),
  Writing: [
    ...rowsOf(writingCommands),
    { title: 'Indent a list item', keys: 'Tab' },
    { title: 'Next cell of a table', keys: 'Tab' },
    { title: 'New row of a table', keys: 'Enter' },
    { title: 'Leave the editor', keys: 'Esc, then Tab' },
  ],
  'In the list': [
    { title: 'Select several', keys: 'Shift+ArrowDown' },
    { title: 'Select all', keys: 'Mod+A' },
    { title: 'Note menu', keys: 'Shift+F10' },
    { title: 'Move to the trash', keys: 'Delete' },
    { title: 'Go to the editor', keys: 'Enter' },
  ],
};
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" class="shortcut-sheet">
    <div role="group" aria-label="Shortcuts" tabindex="0">
      <section v-for="(rows, name) in groups" :key="name">
        <h3>{{ name }}</h3>
        <dl>
          <div v-for="{ title, keys } in rows" :key="title">
            <dt>{{ title }}</dt>
            <dd>
              <kbd>{{ keysLabel(keys) }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </ModalDialog>
</template>

<style>
.shortcut-sheet {
  --dialog-width: 720px;
}

.shortcut-sheet > div {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
  gap: 16px 40px;
  padding: 16px 20px 20px;
  overflow-y: auto;
  outline-offset: -2px;
}

.shortcut-sheet h3 {
  margin: 0 0 6px;
  font-size: 13px;
}

.shortcut-sheet :is(dl, dt, dd) {
  margin: 0;
}

.shortcut-sheet dl div {
  display: flex;
  gap: 12px;
  justify-content: space-between;
  padding: 2px 0;
}

.shortcut-sheet kbd {
  color: var(--muted);
  font: 12.5px var(--sans);
  white-space: nowrap;
}
</style>
