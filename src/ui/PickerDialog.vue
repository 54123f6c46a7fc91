<script setup lang="ts" generic="Row">
import { nextTick, ref, useTemplateRef, watch } from 'vue';
import { onListboxKey, type Move } from '../base/listbox-keys';
import ModalDialog from './ModalDialog.vue';

// A dialog to pick one row of a list. Its owner closes it, once it has what it needs.
const {
  rows,
  active,
  field = undefined,
  whenNone = '',
} = defineProps<{
  title: string;
  /** The field that narrows the list. Without one, the dialog shows its title. */
  field?: { label: string; placeholder?: string; caption?: string };
  listLabel: string;
  rows: readonly Row[];
  /** The marked row's index, or -1. */
  active: number;
  whenNone?: string;
}>();
// Not `defineModel`, whose part of Vue would join the start-up bundle.
const emit = defineEmits<{
  'update:active': [index: number];
  narrow: [typed: string];
  pick: [row: Row, how: 'key' | 'click'];
}>();

const typed = ref('');
watch(typed, (now) => emit('narrow', now), { flush: 'sync' });

const dialog = useTemplateRef('dialog');
defineExpose({ close: () => dialog.value?.close() });

const move = (to: Move) => emit('update:active', to(active, rows.length));

function accept() {
  const row = rows[active];
  if (row) emit('pick', row, 'key');
}

const onKey = (event: KeyboardEvent) => onListboxKey(event, { underField: !!field, move, accept });
const activeId = () => rows[active] && `choice-${active}`;

watch(
  () => active,
  async (index) => {
    // At first, the dialog has yet to open.
    await nextTick();
    document.getElementById(`choice-${index}`)?.scrollIntoView({ block: 'nearest' });
  },
  { immediate: active > 0 },
);
</script>

<template>
  <ModalDialog ref="dialog" :title class="palette" :bare="!!field">
    <p v-if="field?.caption" class="muted caption" dir="auto">{{ field.caption }}</p>
    <input
      v-if="field"
      v-model="typed"
      type="text"
      role="combobox"
      :aria-label="field.label"
      :aria-expanded="rows.length > 0"
      aria-controls="choices"
      :aria-activedescendant="activeId()"
      :placeholder="field.placeholder ?? field.label"
      autocomplete="off"
      spellcheck="false"
      dir="auto"
      @keydown="onKey"
    />
    <div
      v-show="rows.length > 0"
      id="choices"
      role="listbox"
      :aria-label="listLabel"
      v-bind="field ? {} : { tabindex: 0, autofocus: true, 'aria-activedescendant': activeId() }"
      @keydown="onKey"
    >
      <div
        v-for="(row, index) in rows"
        :id="`choice-${index}`"
        :key="index"
        role="option"
        :aria-selected="index === active"
        @pointermove="emit('update:active', index)"
        @click="emit('pick', row, 'click')"
      >
        <slot :row />
      </div>
    </div>
    <p v-if="rows.length === 0" class="muted" role="status">{{ whenNone }}</p>
  </ModalDialog>
</template>

<style>
.palette {
  --dialog-width: 560px;
}

.palette input:not(#raise):not(#again) {
  flex: none;
  height: 48px;
  padding: 0 18px;
  border: 0;
  border-bottom: 1px solid var(--line);
  border-radius: 0;
  outline: 0;
  font-size: 15px;
}

.palette [role='listbox'] {
  max-height: 420px;
  padding: 6px;
  border-radius: 0 0 10px 10px;
  outline-offset: -2px;
  overflow-y: auto;
  scrollbar-width: thin;
}

.palette [role='option'] {
  display: flex;
  gap: 16px;
  justify-content: space-between;
  padding: 7px 12px;
  border-radius: var(--radius);
  white-space: nowrap;
  cursor: default;
}

.palette [aria-selected='true'] {
  outline: 1px solid transparent;
  background: var(--accent-soft);
}

.palette bdi {
  overflow: hidden;
  text-overflow: ellipsis;
}

.palette b {
  font-weight: 600;
}

.palette .muted {
  font-size: 12.5px;
}

.palette > p {
  margin: 0;
  padding: 14px 18px;
}

.palette > .caption {
  flex: none;
  padding: 12px 18px 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
