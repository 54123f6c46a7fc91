<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue';
import { causeOf } from '../../base/errors';
import { LONGEST_DEVICE_NAME, saveDeviceName } from '../../state/sync-status';

const { id, name } = defineProps<{ id: string; name: string; detail: string }>();

const field = useTemplateRef('field');
const renameButton = useTemplateRef('renameButton');
const editing = ref(false);
const typed = ref('');
const saving = ref(false);
const failure = ref('');

async function edit() {
  typed.value = name;
  editing.value = true;
  await nextTick();
  field.value?.focus();
  field.value?.select();
}

async function stopEditing() {
  const hadFocus = field.value?.form?.contains(document.activeElement);
  editing.value = false;
  failure.value = '';
  await nextTick();
  if (hadFocus) renameButton.value?.focus();
}

async function save() {
  if (saving.value) return;
  saving.value = true;
  try {
    if (typed.value !== name) await saveDeviceName(id, typed.value);
    await stopEditing();
  } catch (error) {
    failure.value = `The name could not be changed: ${causeOf(error)}`;
  }
  saving.value = false;
}

/** Escape would otherwise close the whole dialog. In a composition it belongs to the input method. */
function cancelByKey(event: KeyboardEvent) {
  if (event.isComposing) return;
  event.preventDefault();
  void stopEditing();
}
</script>

<template>
  <li class="sync-device">
    <form v-if="editing" @submit.prevent="save" @keydown.esc.stop="cancelByKey">
      <input
        ref="field"
        v-model="typed"
        type="text"
        dir="auto"
        aria-label="Device name"
        placeholder="Its usual name"
        :maxlength="LONGEST_DEVICE_NAME"
      />
      <button type="submit" class="primary" :aria-busy="saving">Save</button>
      <button type="button" @click="stopEditing">Cancel</button>
    </form>
    <div v-else>
      <bdi>{{ name }}</bdi>
      <button
        ref="renameButton"
        type="button"
        class="link"
        :aria-label="`Rename ${name}`"
        @click="edit"
      >
        Rename
      </button>
    </div>
    <p v-if="failure" role="alert" class="error">{{ failure }}</p>
    <p class="muted">{{ detail }}</p>
  </li>
</template>

<style>
.sync-device > :is(form, div) {
  display: flex;
  gap: 8px;
  align-items: center;
  justify-content: space-between;
  margin: 0;
}

.sync-device bdi {
  overflow: hidden;
  font-weight: 600;
}

.sync-device input {
  min-width: 0;
}

.sync-device button:not(#raise) {
  flex: none;
}

.sync-device button.link:not(#raise) {
  font-size: 13px;
  font-weight: 400;
}

.sync-details .sync-device p {
  margin: 2px 0 0;
  font-size: 13px;
}
</style>
