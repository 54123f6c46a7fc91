<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { UNTITLED } from '../../notes/syntax/title-key';
import { readLeftBehind, type LeftBehind } from '../../state/left-behind';
import { useNotebook } from '../../state/notebook';
import { report } from '../../state/notices';
import { catchUp, syncReports } from '../../state/sync-status';
import ModalDialog from '../ModalDialog.vue';
import {
  describeBacklogs,
  describeDevice,
  describeDevices,
  describeRemote,
  describeStuckPictures,
  describeUnasked,
  HOW_TO_TURN_ON,
} from './detail-words';
import { picturesUnderWay } from './status-words';
import SyncDevice from './SyncDevice.vue';

const { store, list, openNote } = useNotebook();
const dialog = useTemplateRef('dialog');
const behind = shallowRef<LeftBehind>();

const backlogs = computed(() => (catchUp.value ? describeBacklogs(catchUp.value) : []));
const pictures = computed(() => ({
  underWay: picturesUnderWay(syncReports.value),
  stuck: describeStuckPictures(syncReports.value),
}));
const isAlone = computed(() => !catchUp.value?.devices.some(({ state }) => state !== 'away'));
const remotes = computed(() =>
  syncReports.value
    .map((remote) => ({ label: remote.label, lines: describeRemote(remote) }))
    .filter(({ lines }) => lines.length > 0),
);

watch(
  [syncReports, list.rows],
  (_now, _before, onCleanup) => {
    let isLatest = true;
    onCleanup(() => (isLatest = false));
    readLeftBehind(store)
      .then((read) => isLatest && (behind.value = read))
      .catch(report('The notes could not be listed'));
  },
  { immediate: true },
);

function show(id: string) {
  dialog.value?.close();
  openNote(id).catch(report('The note could not be opened'));
}
</script>

<template>
  <ModalDialog ref="dialog" title="Sync" class="sync-dialog">
    <div class="sync-details" tabindex="0">
      <section v-for="{ label, lines } in remotes" :key="label">
        <h3>{{ label }}</h3>
        <p v-for="{ text, tone } in lines" :key="text" :class="tone">{{ text }}</p>
      </section>

      <section v-if="behind?.needUpdate.length">
        <h3>Notes that need a newer Flyleaf</h3>
        <ul>
          <li v-for="{ id, title } in behind.needUpdate" :key="id">
            <button type="button" class="link" dir="auto" @click="show(id)">
              {{ title || UNTITLED }}
            </button>
          </li>
        </ul>
      </section>

      <section v-if="backlogs.length > 0">
        <h3>Catching up</h3>
        <label v-for="({ text, progress }, index) in backlogs" :key="index">
          {{ text }}
          <progress class="sync-progress" :max="progress?.total" :value="progress?.done" />
        </label>
        <p class="muted">
          Older notes and large ones travel in turns. It goes faster with both browsers open.
        </p>
      </section>

      <section v-if="pictures.underWay.length + pictures.stuck.length > 0">
        <h3>Pictures</h3>
        <component
          :is="progress ? 'label' : 'p'"
          v-for="{ text, progress } in pictures.underWay"
          :key="text"
        >
          {{ text }}
          <progress
            v-if="progress"
            class="sync-progress"
            :max="progress.total"
            :value="progress.done"
          />
        </component>
        <p v-if="pictures.underWay.length > 0 && syncReports.length === 1" class="muted">
          Pictures follow the text, in turns, and a megabyte can take half an hour with both
          browsers open. A server is much faster: see Options.
        </p>
        <p v-for="line in pictures.stuck" :key="line">{{ line }}</p>
      </section>

      <section v-if="behind">
        <h3>Devices</h3>
        <p>{{ describeDevices(catchUp, behind.changedSince) }}</p>
        <p v-if="behind.unasked > 0">{{ describeUnasked(behind.unasked) }}</p>
        <template v-if="isAlone">
          <p class="muted">{{ HOW_TO_TURN_ON }}</p>
          <p class="muted">
            A device with an older Flyleaf gets only recent notes, and is not listed until you
            update it. Between Chrome and Firefox, notes need a WebDAV server: see Options.
          </p>
        </template>
        <ul v-if="catchUp" aria-label="Devices">
          <SyncDevice :id="catchUp.self.id" :name="catchUp.self.name" detail="This device" />
          <SyncDevice
            v-for="device in catchUp.devices"
            :id="device.id"
            :key="device.id"
            :name="device.name"
            :detail="describeDevice(device, behind.changedSince)"
          />
        </ul>
      </section>
    </div>
    <footer class="muted">
      Sync is not a backup. Options can export your notes, and back them up daily.
    </footer>
  </ModalDialog>
</template>

<style>
.sync-dialog {
  --dialog-width: 540px;
  font-size: 14px;
  overflow-wrap: anywhere;
  white-space: normal;
}

.sync-details {
  overflow-y: auto;
  padding: 0 20px 10px;
  outline-offset: -2px;
}

.sync-details h3 {
  margin: 20px 0 6px;
  font-size: 14px;
}

.sync-details :is(p, label) {
  margin: 6px 0;
  font-weight: inherit;
}

.sync-details ul {
  margin: 12px 0 0;
  list-style: none;
}

.sync-details li {
  margin: 0;
  padding: 10px 0;
  border-top: 1px solid var(--line);
}

.sync-details li > button {
  text-align: start;
  white-space: normal;
}

.sync-details .sync-progress {
  display: block;
  width: 100%;
  height: 6px;
  margin: 6px 0 12px;
}

.sync-dialog > footer {
  padding: 10px 20px;
  border-top: 1px solid var(--line);
  font-size: 13px;
}
</style>
