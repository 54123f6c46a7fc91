<script setup lang="ts">
import { useNotebook } from '../../state/notebook';
import NoticeStack from '../../ui/NoticeStack.vue';
import { listenForShortcuts } from './commands';
import { useDialog } from './dialogs/use-dialog';
import NoteSheet from './note/NoteSheet.vue';
import { focusNote, page } from './page';
import NotesSidebar from './sidebar/NotesSidebar.vue';
import { listenForUndo } from './undo-keys';

const dialog = useDialog();
const notebook = useNotebook();
listenForShortcuts(notebook);
listenForUndo(notebook);

/** A click on nothing in particular leaves the focus nowhere, and the keys that follow with it. */
function catchStrayFocus() {
  const isStray = document.activeElement === document.body && getSelection()?.isCollapsed;
  return isStray && !page.drawer && focusNote();
}
</script>

<template>
  <div class="page" :class="{ 'drawer-open': page.drawer }">
    <NotesSidebar @keydown.esc="focusNote" />
    <div v-if="page.drawer" class="scrim" @click="focusNote"></div>
    <NoteSheet :inert="page.drawer" @click="catchStrayFocus" />
    <component :is="dialog" v-if="dialog" @close="page.dialog = undefined" />
    <NoticeStack />
  </div>
</template>

<style>
.page.drawer-open .sidebar {
  position: absolute;
  z-index: 20;
  inset: 0 auto 0 0;
  display: flex;
  width: min(300px, 85vw);
  box-shadow: var(--shadow);
}

.scrim {
  position: absolute;
  z-index: 19;
  inset: 0;
  background: #0005;
}
</style>
