<script setup lang="ts">
import SvgIcon from './SvgIcon.vue';

defineProps<{ icon: string; label: string; hint?: string }>();
</script>

<template>
  <button
    type="button"
    class="icon-button"
    :aria-label="label"
    :title="hint ? `${label} (${hint})` : label"
  >
    <SvgIcon :path="icon" />
  </button>
</template>

<style>
button.icon-button:not(#raise) {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 32px;
  padding: 0;
  border: 0;
  background: none;
  color: var(--muted);
}

button.icon-button:not(#raise):hover:enabled {
  background: var(--hover);
  color: var(--ink);
}

button.icon-button[aria-pressed='true']:not(#raise) {
  color: var(--accent);
}
</style>
