<script setup lang="ts">
import { onScopeDispose, ref, shallowRef } from 'vue';
import { forgetsDownloads, showDownloadsFolder } from '../../../browser/downloads';
import { requestAccess } from '../../../browser/permissions';
import { causeOf } from '../../../base/errors';
import { storedBackupState, type BackupState } from '../../../storage/db/backup-state';
import { onStoreChange, type Store } from '../../../storage/db/store';
import { readTotals } from '../../../storage/notes/totals';
import { fullDateAndTime } from '../../../ui/dates';
import { BACKUP_FOLDER, backUpNow, DOWNLOADS } from '../export/back-up';

const { store } = defineProps<{ store: Store }>();
const state = shallowRef<BackupState>();
const enabled = ref(false);
const busy = ref(false);
const problem = ref('');
const whatIsKept = forgetsDownloads()
  ? 'Firefox forgets its downloads when it closes, so older backups stay until you delete them.'
  : 'The backups of the last seven such days are kept.';

async function load() {
  state.value = await storedBackupState.read(store);
  enabled.value = state.value.enabled;
}
const showProblem = (error: unknown) => (problem.value = causeOf(error));
load().catch(showProblem);
onScopeDispose(
  onStoreChange(({ stateKey }) => stateKey === storedBackupState.key && load().catch(showProblem)),
);

async function act(work: () => Promise<unknown>) {
  problem.value = '';
  await work().catch(showProblem);
  await load().catch(showProblem);
  busy.value = false;
}

async function start() {
  busy.value = true;
  if (!(await requestAccess(DOWNLOADS))) {
    throw new Error('Backups need permission to save downloads, and it was not given.');
  }
  await storedBackupState.update(store, (old) => ({ since: store.now(), ...old, enabled: true }));
  if ((await readTotals(store)).count > 0) await backUpNow(store);
}

const stop = () =>
  storedBackupState.update(store, (old) => ({
    ...old,
    enabled: false,
    reminded: true,
    failure: undefined,
  }));
</script>

<template>
  <section id="backup" class="backup-section">
    <h2>Backup</h2>
    <p class="muted">
      Removing Flyleaf erases its notes from this browser, and sync is not a backup. On each day
      that something changed, a new tab can save an export to “{{ BACKUP_FOLDER }}” in your
      Downloads folder. {{ whatIsKept }}
    </p>
    <label>
      <input v-model="enabled" type="checkbox" @change="act(enabled ? start : stop)" />
      Back up automatically
    </label>
    <div role="status" aria-label="Backup status">
      <p v-if="busy">Backing up…</p>
      <p v-else-if="state?.last">Last backup: {{ fullDateAndTime(state.last.time) }}</p>
      <p v-else-if="state?.enabled">No backup yet.</p>
      <p v-if="state?.last?.lacks && !busy">{{ state.last.lacks.words }}</p>
      <p v-if="problem" class="error">{{ problem }}</p>
      <p v-else-if="state?.failure?.cancelled && !busy" class="error">
        The backup of {{ fullDateAndTime(state.failure.time) }} was cancelled, so backups wait until
        you press “Back up now”. For backups without a question, turn off “Ask where to save each
        file” in the browser’s settings.
      </p>
      <p v-else-if="state?.failure && !busy" class="error">
        The backup of {{ fullDateAndTime(state.failure.time) }} failed. {{ state.failure.cause }}
      </p>
    </div>
    <div v-if="state?.enabled" class="backup-actions">
      <button type="button" @click="busy || act(start)">Back up now</button>
      <button v-if="state.last && !state.failure" type="button" @click="showDownloadsFolder">
        Open Downloads
      </button>
    </div>
  </section>
</template>

<style>
.backup-section label {
  display: flex;
  gap: 8px;
  align-items: center;
  width: fit-content;
  margin: 0;
}

.backup-section [role='status'] p {
  margin: 8px 0 0;
}

.backup-actions {
  display: flex;
  gap: 8px;
  margin-top: 12px;
}
</style>
