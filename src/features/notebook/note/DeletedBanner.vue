<script setup lang="ts">
import { holdInput } from '../../../state/input/hold-input';
import { useNotebook } from '../../../state/notebook';
import { focusNote, page } from '../page';

const notebook = useNotebook();

async function restore() {
  const { restoreShown } = await import(/* webpackChunkName: "actions" */ './restore-shown');
  // A restored note is typed afresh, which would take the caret to its end.
  const place = page.editor?.getPlace();
  await restoreShown(notebook);
  await focusNote();
  if (place) page.editor?.setPlace(place);
}
</script>

<template>
  <p class="banner deleted-banner" role="alert">
    This note was deleted in another tab or browser. Writing in it brings it back.
    <button class="link" @click="holdInput(restore())">Restore</button>
  </p>
</template>

<style>
.banner.deleted-banner {
  border-color: var(--line);
  background: var(--panel);
}
</style>
