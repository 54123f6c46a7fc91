<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import ModalDialog from '../../../ui/ModalDialog.vue';
import type { Choice, Menu } from './shown';

const { menu } = defineProps<{ menu: Menu }>();
const emit = defineEmits<{ pick: [Choice] }>();

const MARGIN = 8;

const dialog = useTemplateRef('dialog');
const box = useTemplateRef('box');
const active = ref(0);
const place = ref({ left: '0', top: '0' });

onMounted(() => {
  const { offsetWidth = 0, offsetHeight = 0 } = box.value?.parentElement ?? {};
  const within = (at: number, room: number) => `${Math.max(MARGIN, Math.min(at, room - MARGIN))}px`;
  place.value = {
    left: within(menu.at.x, innerWidth - offsetWidth),
    top: within(menu.at.y, innerHeight - offsetHeight),
  };
  box.value?.focus();
});

function pick(item?: Choice) {
  if (!item) return;
  dialog.value?.close();
  emit('pick', item);
}

/** A letter goes to the next item that starts with it. */
function jumpTo(letter: string) {
  const starts = menu.items.flatMap(({ title }, index) =>
    title.toLowerCase().startsWith(letter.toLowerCase()) ? index : [],
  );
  active.value = starts.find((index) => index > active.value) ?? starts[0] ?? active.value;
}

const move = (to: Move) => (active.value = to(active.value, menu.items.length));
const accept = () => pick(menu.items[active.value]);

function onKey(event: KeyboardEvent) {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (altKey || ctrlKey || metaKey) return;
  if (key.length > 1 && key !== 'Tab') {
    // The ends of a menu join, as those of a list under a field do.
    return onListboxKey(event, { underField: key.startsWith('Arrow'), move, accept });
  }
  event.preventDefault();
  if (key === 'Tab') dialog.value?.close();
  else if (key === ' ') accept();
  else jumpTo(key);
}
</script>

<template>
  <ModalDialog
    ref="dialog"
    title="Note menu"
    class="note-menu"
    :style="place"
    bare
    @contextmenu.prevent
    @keydown="onKey"
  >
    <p id="menu-heading" class="muted" dir="auto">{{ menu.heading }}</p>
    <div
      ref="box"
      role="menu"
      tabindex="0"
      aria-labelledby="menu-heading"
      :aria-activedescendant="`menu-item-${active}`"
    >
      <div
        v-for="(item, index) in menu.items"
        :id="`menu-item-${index}`"
        :key="item.title"
        role="menuitem"
        :class="{ active: index === active, error: item.destructive }"
        @pointermove="active = index"
        @click="pick(item)"
      >
        {{ item.title }}
      </div>
    </div>
  </ModalDialog>
</template>

<style>
.modal.note-menu[open] {
  --dialog-width: 200px;
  inset: auto;
  max-height: calc(100vh - 16px);
  margin: 0;
  border-radius: 8px;
  cursor: default;
  user-select: none;
}

.modal.note-menu::backdrop {
  background: none;
}

.note-menu > p {
  flex: none;
  margin: 0;
  padding: 8px 16px 2px;
  overflow: hidden;
  font-size: 12.5px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.note-menu [role='menu'] {
  padding: 4px;
  overflow-y: auto;
  outline: 0;
}

.note-menu [role='menuitem'] {
  padding: 5px 12px;
  border-radius: var(--radius);
}

.note-menu .active {
  outline: 1px solid transparent;
  background: var(--accent-soft);
}
</style>
