<script setup lang="ts">
import { ref } from 'vue';
import { useNotebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { settings } from '../../../state/settings';
import { chooseSetting } from '../../../storage/db/settings';
import { focusNote, isSidePanel } from '../page';

const { store } = useNotebook();
const hasFocus = ref(document.hasFocus());
/** A new tab starts with the focus in the address bar. Once it has moved, it could be anywhere. */
const isInAddressBar = ref(!hasFocus.value && !isSidePanel && !settings.takeFocus);
const escapeLeavesIt = location.protocol !== 'moz-extension:';
/** A click gives the page the focus as it starts, and the button must last until it ends. */
const isPointedAt = ref(false);

addEventListener('blur', () => (hasFocus.value = false));
addEventListener('focus', () => {
  hasFocus.value = true;
  isInAddressBar.value &&= isPointedAt.value;
});

function onLeave() {
  isPointedAt.value = false;
  isInAddressBar.value &&= !hasFocus.value;
}

async function alwaysTakeFocus() {
  onLeave();
  await focusNote();
  await chooseSetting(store, 'takeFocus', true);
  notify({ message: 'New tabs now start in the note. Options can change that back.' });
}
</script>

<template>
  <p v-if="!hasFocus || isPointedAt" class="focus-hint">
    <span>Click here{{ isInAddressBar && escapeLeavesIt ? ' or press Esc' : '' }} to write.</span>
    <!-- It goes as the page gets the focus, so the keyboard's way to this is Options. -->
    <button
      v-if="isInAddressBar"
      class="link"
      tabindex="-1"
      @pointerenter="isPointedAt = !hasFocus"
      @pointerleave="onLeave"
      @click="alwaysTakeFocus"
    >
      Always start in the note
    </button>
  </p>
</template>

<style>
.focus-hint {
  z-index: 1;
  display: flex;
  grid-area: tools;
  gap: 8px;
  align-items: center;
  place-self: center;
  margin: 0;
  color: var(--muted);
  font-size: 12px;
  white-space: nowrap;
}

.focus-hint > button.link:not(#raise) {
  color: inherit;
  font-weight: 400;
}

/* The toolbar has no room left for it, but the foot of the text has. */
@media (width < 920px) {
  .focus-hint {
    grid-area: panes;
    align-self: end;
    padding: 0 8px;
    border-radius: var(--radius);
    background: var(--paper);
  }
}
</style>
