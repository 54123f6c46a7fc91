<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue';
import type { Summary } from '../../../notes/summary';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { useNotebook } from '../../../state/notebook';
import { shortDate } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';
import { backlinksOf } from '../note/note-facts';
import { focusNote } from '../page';

const notebook = useNotebook();
const dialog = useTemplateRef('dialog');
const linking = shallowRef<Summary[]>();
onMounted(async () => (linking.value = await backlinksOf(notebook)));

async function visit(id: string) {
  dialog.value?.close();
  await notebook.openNote(id);
  await focusNote();
}
</script>

<template>
  <ModalDialog ref="dialog" title="Notes that link here" style="--dialog-width: 480px">
    <p v-if="linking?.length === 0" class="dialog-empty">
      None yet. Write this note’s title between [[ and ]] in another note.
    </p>
    <ul v-else class="dialog-rows">
      <li v-for="{ id, title, modified } in linking" :key="id">
        <span class="grows"
          ><button class="link" dir="auto" @click="visit(id)">{{ title || UNTITLED }}</button></span
        >
        <span class="muted">{{ shortDate(modified) }}</span>
      </li>
    </ul>
  </ModalDialog>
</template>

<style src="./dialog-parts.css"></style>
