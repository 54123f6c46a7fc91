<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import ModalDialog from '../../../ui/ModalDialog.vue';
import type { Choice, Picker } from './shown';

const { picker } = defineProps<{ picker: Picker }>();
const emit = defineEmits<{ pick: [Choice] }>();

const dialog = useTemplateRef('dialog');
const typed = ref('');
const choices = computed(() => picker.choices(typed.value));
const active = ref(-1);

function pick(choice?: Choice) {
  if (!choice) return;
  dialog.value?.close();
  emit('pick', choice);
}

const move = (to: Move) => (active.value = to(active.value, choices.value.length));
const accept = () => pick(choices.value[active.value]);
const onKey = (event: KeyboardEvent) => onListboxKey(event, { underField: true, move, accept });

watch(choices, ([first]) => (active.value = first && !first.destructive ? 0 : -1), {
  immediate: true,
  flush: 'sync',
});
watch(
  active,
  (index) => document.getElementById(`pick-${index}`)?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <ModalDialog ref="dialog" :title="picker.title" class="palette picker" bare>
    <p class="muted picker-title" dir="auto">{{ picker.title }}</p>
    <input
      v-model="typed"
      type="text"
      role="combobox"
      :aria-label="picker.label"
      :aria-expanded="choices.length > 0"
      aria-controls="picks"
      :aria-activedescendant="active < 0 ? undefined : `pick-${active}`"
      :placeholder="picker.label"
      autocomplete="off"
      spellcheck="false"
      dir="auto"
      @keydown="onKey"
    />
    <div v-show="choices.length > 0" id="picks" role="listbox" aria-label="Choices">
      <div
        v-for="(choice, index) in choices"
        :id="`pick-${index}`"
        :key="choice.title"
        role="option"
        :aria-selected="index === active"
        @pointermove="active = index"
        @click="pick(choice)"
      >
        <bdi>{{ choice.title }}</bdi>
        <span class="muted">{{ choice.aside }}</span>
      </div>
    </div>
    <p v-if="choices.length === 0" class="muted" role="status">{{ picker.whenNone }}</p>
  </ModalDialog>
</template>

<style>
.picker > p {
  margin: 0;
  padding: 14px 18px;
}

.picker > .picker-title {
  flex: none;
  padding: 12px 18px 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
