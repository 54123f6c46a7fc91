<script setup lang="ts">
import { mdiDockRight, mdiOpenInNew } from '@mdi/js';
import { shallowRef } from 'vue';
import { send } from '../../../browser/messages';
import { hasOpenPanel, openSidePanel, workerCanOpenPanel } from '../../../browser/side-panel';
import { findTabs, type Tab } from '../../../browser/tabs';
import { takeNotice } from '../../../browser/toolbar';
import { loadSettings } from '../../../state/settings';
import { openPageStore, type Store } from '../../../storage/db/store';
import IconButton from '../../../ui/IconButton.vue';
import { openPanelFromPopup } from '../worker/capture-messages';
import OpenTasks from './OpenTasks.vue';
import { leaveFor, outcome, showFailure } from './outcome';
import QuickNote from './QuickNote.vue';
import ThisPage from './ThisPage.vue';

const store = shallowRef<Store>();
const tab = shallowRef<Tab>();

openPageStore()
  .then((opened) => loadSettings((store.value = opened)))
  .catch(showFailure);
findTabs({ active: true, currentWindow: true }).then(
  ([active]) => (tab.value = active),
  showFailure,
);
takeNotice().then((notice) => (outcome.value ??= notice), showFailure);

async function openPanel(beside: Tab) {
  if (workerCanOpenPanel()) {
    // In Chromium, a page keeps a click's gesture for some seconds.
    await send(openPanelFromPopup, { tab: beside, isOpen: await hasOpenPanel(beside.windowId) });
  } else await openSidePanel(beside);
  window.close();
}
</script>

<template>
  <main class="popup">
    <h1 class="visually-hidden">Flyleaf</h1>
    <header>
      <QuickNote />
      <nav aria-label="Notebook">
        <IconButton
          v-if="tab"
          :icon="mdiDockRight"
          label="Open side panel"
          @click="openPanel(tab).catch(showFailure)"
        />
        <IconButton :icon="mdiOpenInNew" label="Open notebook" @click="leaveFor()" />
      </nav>
    </header>
    <div class="scrolling">
      <ThisPage v-if="tab" :tab="tab" />
      <OpenTasks v-if="store" :store="store" />
    </div>
    <footer :class="{ shown: outcome, error: outcome?.failed }">
      <span :role="outcome?.failed ? 'alert' : 'status'">{{ outcome?.message }}</span>
      <button v-if="outcome?.noteId" class="link" @click="leaveFor(outcome.noteId)">
        Open note
      </button>
    </footer>
  </main>
</template>

<style>
/* The browser cuts a popup off at 600 px. */
.popup {
  display: flex;
  flex-direction: column;
  width: 380px;
  max-height: 580px;
}

.popup header {
  position: relative;
  padding: 14px 14px 10px;
}

.popup nav {
  position: absolute;
  right: 10px;
  bottom: 4px;
  display: flex;
}

.popup .scrolling {
  overflow-y: auto;
}

.popup section {
  padding: 10px 14px 12px;
  border-top: 1px solid var(--line);
}

.popup h2 {
  margin: 0;
  color: var(--muted);
  font-size: 12px;
  line-height: 1.5;
}

.popup button.row-button:not(#raise) {
  display: block;
  max-width: 100%;
  height: auto;
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  font: 400 13px/1.5 var(--sans);
  text-align: start;
  white-space: normal;
}

.popup button.row-button:hover {
  text-decoration: underline;
}

.popup footer.shown {
  display: flex;
  gap: 12px;
  justify-content: space-between;
  padding: 8px 14px;
  background: var(--accent-soft);
  font-size: 13px;
}

.popup footer.error {
  background: var(--danger-soft);
}
</style>
