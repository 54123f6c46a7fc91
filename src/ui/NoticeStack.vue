<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import { answer, notices, topicOf } from '../state/notices';
import IconButton from './IconButton.vue';
</script>

<template>
  <div class="notices" aria-live="polite">
    <div
      v-for="notice in notices"
      :key="topicOf(notice)"
      class="notice"
      :class="{ failed: notice.error }"
      :role="notice.error ? 'alert' : undefined"
    >
      <span>{{ notice.message }}</span>
      <!-- A button that took the focus would take it along when its notice closes. -->
      <button
        v-if="notice.action"
        class="link"
        @mousedown.prevent
        @click="answer(notice, notice.action.run)"
      >
        {{ notice.action.label }}
      </button>
      <IconButton
        :icon="mdiClose"
        label="Dismiss"
        @mousedown.prevent
        @click="answer(notice, notice.onDismiss)"
      />
    </div>
  </div>
</template>

<style>
.notices {
  position: fixed;
  z-index: 30;
  inset: auto 12px 44px;
  display: grid;
  gap: 8px;
  justify-items: center;
  pointer-events: none;
}

.notice {
  display: flex;
  gap: 12px;
  align-items: center;
  max-width: 620px;
  padding: 6px 6px 6px 16px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  pointer-events: auto;
}

.notice.failed {
  border-color: var(--danger);
  background: var(--danger-soft);
}

@media print {
  .notices {
    display: none;
  }
}
</style>
