<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { counted } from '../base/counted';
import { causeOf } from '../base/errors';
import { UNTITLED } from '../notes/syntax/title-key';
import { listLeftBehind, sendLeftBehind, type LeftBehind } from '../state/left-behind';
import { useNotebook } from '../state/notebook';
import { report } from '../state/notices';
import { syncReports, type NoteSyncState } from '../state/sync-status';
import ModalDialog from './ModalDialog.vue';
import SyncRemote from './SyncRemote.vue';

const PAGE = 50;
const REASONS: Partial<Record<NoteSyncState, string>> = {
  'no-room': 'No room',
  'too-large': 'Too large for browser sync',
  'newer-format': 'Needs a newer Flyleaf',
};

const { store, open, openNote } = useNotebook();
const dialog = useTemplateRef('dialog');
const behind = shallowRef<LeftBehind[]>([]);
const shown = ref(PAGE);
const sending = ref(false);
const outcome = ref('');

const titleOf = ({ title }: LeftBehind) => title || UNTITLED;
/** The open note comes first, so any note can be found by search and then sent from here. */
const rows = computed(() => {
  const isOpen = ({ id }: LeftBehind) => Number(id === open.note.id);
  return behind.value.toSorted((a, b) => isOpen(b) - isOpen(a)).slice(0, shown.value);
});

async function refresh() {
  behind.value = await listLeftBehind(store);
}
watch(syncReports, () => refresh().catch(report('The notes could not be listed')), {
  immediate: true,
});

async function sendOne(note: LeftBehind) {
  if (sending.value) return;
  sending.value = true;
  outcome.value = await sendLeftBehind(note.id).then(
    () => `“${titleOf(note)}” now goes first.`,
    (error) => `The note could not be sent: ${causeOf(error)}`,
  );
  sending.value = false;
}

function show({ id }: LeftBehind) {
  dialog.value?.close();
  openNote(id).catch(report('The note could not be opened'));
}
</script>

<template>
  <ModalDialog ref="dialog" title="Sync" class="sync-dialog">
    <div class="sync-details" tabindex="0">
      <SyncRemote v-for="remote in syncReports" :key="remote.label" :remote="remote" />

      <section v-if="behind.length > 0">
        <h3>
          {{ counted(behind.length, 'note') }}
          {{ behind.length === 1 ? 'stays' : 'stay' }} behind
        </h3>
        <p class="muted">
          They are safe on this device. The most recently changed notes travel, so sending one may
          leave an older one behind. A WebDAV server, set up in Options, has room for all.
        </p>
        <ul aria-label="Notes that stay behind">
          <li v-for="note in rows" :key="note.id">
            <button type="button" class="sync-title" dir="auto" @click="show(note)">
              {{ titleOf(note) }}
            </button>
            <span class="muted">{{ REASONS[note.reason] }}</span>
            <button
              v-if="note.reason === 'no-room'"
              type="button"
              :aria-label="`Send ${titleOf(note)}`"
              @click="sendOne(note)"
            >
              Send
            </button>
          </li>
        </ul>
        <button v-if="behind.length > shown" type="button" class="link" @click="shown *= 4">
          Show more
        </button>
      </section>
    </div>
    <footer class="muted" aria-live="polite">
      {{
        outcome || 'Sync is not a backup. Options can export your notes, and back them up daily.'
      }}
    </footer>
  </ModalDialog>
</template>

<style>
.sync-dialog {
  --dialog-width: 540px;
  font-size: 14px;
  white-space: normal;
}

.sync-details {
  overflow-y: auto;
  padding: 0 20px 20px;
  outline-offset: -2px;
}

.sync-details h3 {
  margin: 20px 0 6px;
  font-size: 14px;
}

.sync-details p,
.sync-details ul {
  margin: 6px 0;
}

.sync-details li {
  display: flex;
  gap: 12px;
  align-items: center;
  min-height: 42px;
  margin: 0;
  border-top: 1px solid var(--line);
}

.sync-details li > :not(.sync-title) {
  flex: none;
  font-size: 13px;
}

button.sync-title:not(#raise) {
  flex: 1;
  overflow: hidden;
  padding: 0;
  border: 0;
  background: none;
  font: inherit;
  text-align: start;
  text-overflow: ellipsis;
  white-space: nowrap;
}

button.sync-title:not(#raise):hover {
  text-decoration: underline;
}

.sync-dialog > footer {
  padding: 10px 20px;
  border-top: 1px solid var(--line);
  font-size: 13px;
  overflow-wrap: anywhere;
}
</style>
