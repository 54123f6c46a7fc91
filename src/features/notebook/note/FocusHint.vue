<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { useNotebook } from '../../../state/notebook';
import { settings } from '../../../state/settings';
import { isSidePanel } from '../page';
import { ALWAYS_TAKE_FOCUS, alwaysTakeFocus } from './always-take-focus';

/** `unfocused` draws it as a new tab does, wherever the focus is now. */
const { unfocused } = defineProps<{ unfocused?: boolean }>();

const notebook = useNotebook();
const hasFocus = ref(!unfocused && document.hasFocus());
/** A new tab starts with the focus in the address bar. Once it has moved, it could be anywhere. */
const isInAddressBar = ref(!hasFocus.value && !isSidePanel && !settings.takeFocus);
const escapeLeavesIt = location.protocol !== 'moz-extension:';
/** A click gives the page the focus as it starts, and the button must last until it ends. */
const isPointedAt = ref(false);

function onFocus() {
  hasFocus.value = true;
  isInAddressBar.value &&= isPointedAt.value;
}

const lifetime = new AbortController();
addEventListener('blur', () => (hasFocus.value = false), { signal: lifetime.signal });
addEventListener('focus', onFocus, { signal: lifetime.signal });
onUnmounted(() => lifetime.abort());

function onLeave() {
  isPointedAt.value = false;
  isInAddressBar.value &&= !hasFocus.value;
}

function onClick() {
  onLeave();
  return alwaysTakeFocus(notebook);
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
      :data-name="ALWAYS_TAKE_FOCUS"
      @pointerenter="isPointedAt = !hasFocus"
      @pointerleave="onLeave"
      @click="onClick"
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
