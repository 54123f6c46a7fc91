<script setup lang="ts">
import { computed, onScopeDispose, reactive, ref, shallowReactive, watch } from 'vue';
import { send } from '../../browser/messages';
import { dataConsent, hostAccess, requestAccess } from '../../browser/permissions';
import { causeOf } from '../../base/errors';
import { report } from '../../state/notices';
import {
  serverConnection,
  withheldFiles,
  type ServerConnection,
} from '../../storage/sync-state/server';
import { onStoreChange, type Store } from '../../storage/db/store';
import { storedSyncReports } from '../../storage/sync-state/sync-report';
import {
  checkForm,
  needsPlainHttpConsent,
  passwordCarriesOver,
} from '../../sync/remotes/webdav/form';
import { connectServer, forgetServer } from '../../sync/remotes/webdav/messages';
import { describeServer, type ServerState } from './server-status';

const { store } = defineProps<{ store: Store }>();

const form = reactive({ url: '', user: '', password: '', passphrase: '' });
const state = shallowReactive<ServerState>({});
const status = computed(() => describeServer(state));
const revealed = ref(false);

/** A yes is for one address, and does not carry over to the next that is typed. */
function consentForAddress() {
  const givenFor = ref<string>();
  return computed({
    get: () => givenFor.value === form.url,
    set: (given) => (givenFor.value = given ? form.url : undefined),
  });
}
const allowPlainHttp = consentForAddress();
const stopEncrypting = consentForAddress();

const hasPassword = computed(() => Boolean(state.connection?.password));
const keepsPassword = computed(
  () => hasPassword.value && !!state.connection && passwordCarriesOver(state.connection, form),
);
/** The saved keys are used unless a passphrase is typed, or the user gives them up. */
const hasKeys = computed(() => Boolean(state.connection?.keys));
const keepsKeys = computed(() => hasKeys.value && !stopEncrypting.value);

// A refusal is about what was in the form then.
watch(form, () => (state.refusal = undefined));

function showAddress({ url, user }: ServerConnection) {
  Object.assign(form, { url, user });
  // It was given when this address was connected.
  allowPlainHttp.value = true;
}

async function refresh() {
  const [connection, reports, withheld] = await Promise.all([
    serverConnection.read(store),
    storedSyncReports.read(store),
    withheldFiles.read(store),
  ]);
  if (connection && !state.connection && !form.url) showAddress(connection);
  const lastReport = connection && reports[connection.id];
  Object.assign(state, { connection, report: lastReport, withheld: withheld.length });
}

const follow = () => refresh().catch(report('The server’s status could not be read'));
void follow();
onScopeDispose(
  onStoreChange(({ stateKey }) => {
    if (stateKey === serverConnection.key || stateKey === storedSyncReports.key) void follow();
  }),
);

/** Left in its field, a password would go to whichever address is typed next. */
function clearSecrets() {
  Object.assign(form, { password: '', passphrase: '' });
  stopEncrypting.value = false;
}

async function connect() {
  if (state.testing) return;
  Object.assign(state, { testing: true, refusal: undefined, found: undefined });
  try {
    const checked = checkForm({
      ...form,
      allowPlainHttp: allowPlainHttp.value,
      stopEncrypting: stopEncrypting.value,
    });
    if (!(await requestAccess({ ...hostAccess(checked.url), ...dataConsent() }))) {
      throw new Error(`Flyleaf was not allowed to reach ${new URL(checked.url).hostname}.`);
    }
    state.found = await send(connectServer, checked);
    clearSecrets();
    await refresh();
    if (state.found.inside && state.connection) showAddress(state.connection);
  } catch (error) {
    state.refusal = causeOf(error);
  } finally {
    state.testing = false;
  }
}

async function forget() {
  await send(forgetServer, undefined);
  clearSecrets();
  Object.assign(state, { refusal: undefined, found: undefined });
  await refresh();
}
</script>

<template>
  <section class="server">
    <h2>Your own server</h2>
    <p class="muted">
      Browser sync carries about 100 KB at a time and stays within one browser family. A WebDAV
      folder on Nextcloud, a NAS or another server holds all your notes at once, for every browser.
    </p>
    <form novalidate @submit.prevent="connect">
      <div class="wide">
        <label for="server-url">Server URL</label>
        <input
          id="server-url"
          v-model="form.url"
          type="url"
          placeholder="https://cloud.example.com/remote.php/dav/files/you/Flyleaf"
          spellcheck="false"
        />
      </div>
      <div v-if="needsPlainHttpConsent(form.url)" class="wide">
        <label class="tick">
          <input v-model="allowPlainHttp" type="checkbox" aria-describedby="server-http-risk" />
          Allow plain HTTP
        </label>
        <small id="server-http-risk" class="error">
          Anyone on the network can then read your password, and any notes that are not encrypted.
        </small>
      </div>
      <div>
        <label for="server-user">User name</label>
        <input
          id="server-user"
          v-model="form.user"
          type="text"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
        />
      </div>
      <div>
        <label for="server-password">Password</label>
        <input
          id="server-password"
          v-model="form.password"
          :type="revealed ? 'text' : 'password'"
          :placeholder="keepsPassword ? 'Saved' : undefined"
          autocomplete="off"
          spellcheck="false"
          :aria-describedby="hasPassword ? 'server-password-use' : undefined"
        />
        <small v-if="hasPassword" id="server-password-use" class="muted">
          {{
            keepsPassword
              ? 'Leave it empty to keep the saved one.'
              : 'The saved one is not sent to another server or user.'
          }}
        </small>
      </div>
      <div class="wide">
        <label for="server-passphrase">Passphrase</label>
        <input
          id="server-passphrase"
          v-model="form.passphrase"
          :type="revealed ? 'text' : 'password'"
          :placeholder="keepsKeys ? 'Saved' : 'Optional'"
          autocomplete="off"
          spellcheck="false"
          aria-describedby="server-passphrase-use"
        />
        <small v-if="keepsKeys" id="server-passphrase-use" class="muted">
          Leave it empty to keep the saved one. Your notes stay encrypted, in a new folder too.
        </small>
        <small v-else id="server-passphrase-use" class="muted">
          Encrypts everything on the server. Use the same one on every device, and write it down:
          nobody can recover it.
        </small>
      </div>
      <div v-if="hasKeys && !form.passphrase" class="wide">
        <label class="tick">
          <input v-model="stopEncrypting" type="checkbox" aria-describedby="server-plain-risk" />
          Stop encrypting
        </label>
        <small id="server-plain-risk" :class="stopEncrypting ? 'error' : 'muted'">
          Takes another folder, where whoever runs the server can read every note.
        </small>
      </div>
      <div class="wide actions">
        <button type="submit" class="primary">Connect</button>
        <button
          v-if="state.connection"
          type="button"
          title="Stops syncing. Your notes stay here and on the server."
          @click="forget().catch(report('The server could not be forgotten'))"
        >
          Forget server
        </button>
        <label class="tick muted">
          <input v-model="revealed" type="checkbox" />
          Show what I type
        </label>
      </div>
    </form>
    <p role="status" aria-label="Server status">
      <span :class="{ error: status.error }">{{ status.headline }}</span>
      <small v-if="status.detail" class="muted">{{ ` ${status.detail}` }}</small>
    </p>
  </section>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 12px;
  margin: 0 0 12px;
}

.wide {
  grid-column: 1 / -1;
}

label {
  margin-bottom: 4px;
}

small {
  display: block;
  margin-top: 4px;
  font-size: 13px;
}

.tick,
.actions {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 8px;
  margin: 0;
}

.actions .tick {
  margin-left: auto;
  font-weight: 400;
}

[role='status'] {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
