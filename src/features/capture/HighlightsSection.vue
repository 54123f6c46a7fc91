<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { listShortcuts } from '../../browser/menus';
import { send } from '../../browser/messages';
import { ALL_SITES, dropAccess, onAccessChange, requestAccess } from '../../browser/permissions';
import { causeOf } from '../../base/errors';
import { serverConnection } from '../../storage/sync-state/server';
import type { Store } from '../../storage/db/store';
import { autoPaintWanted, paintsAutomatically } from './worker/auto-paint';
import { applyAutoPaint } from './worker/capture-messages';

const { store } = defineProps<{ store: Store }>();
const automatic = ref(false);
const problem = ref('');
const shortcuts = ref<Awaited<ReturnType<typeof listShortcuts>>>([]);

const fail = (error: unknown) => (problem.value = causeOf(error));
const read = () => paintsAutomatically(store).then((on) => (automatic.value = on), fail);

async function choose(wanted: boolean) {
  problem.value = '';
  if (wanted && !(await requestAccess(ALL_SITES))) {
    throw new Error(
      'Without access to sites, highlights are painted when you click the Flyleaf button.',
    );
  }
  await autoPaintWanted.update(store, () => wanted);
  await send(applyAutoPaint, undefined);
  // Giving up all sites would take the access to the WebDAV server with it.
  if (!wanted && !(await serverConnection.read(store))) await dropAccess(ALL_SITES);
}

void read();
listShortcuts().then((found) => (shortcuts.value = found), fail);
onUnmounted(
  onAccessChange(() => autoPaintWanted.read(store).then((wanted) => wanted && read(), fail)),
);
</script>

<template>
  <section>
    <h2>Web pages</h2>
    <label>
      <input
        v-model="automatic"
        type="checkbox"
        @change="choose(automatic).catch(fail).then(read)"
      />
      Paint highlights automatically when I return to a page
    </label>
    <p class="muted">
      This asks for access to all sites, on this device only. Otherwise they are painted when you
      click the Flyleaf button. Nothing about the pages you visit is stored or sent.
    </p>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <dl class="page-shortcuts">
      <template v-for="{ description, keys } in shortcuts" :key="keys">
        <dt>
          <kbd>{{ keys }}</kbd>
        </dt>
        <dd>{{ description }}</dd>
      </template>
      <dt><kbd>fl</kbd> and a space</dt>
      <dd>Search your notes from the address bar</dd>
    </dl>
  </section>
</template>

<style>
.page-shortcuts {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 4px 16px;
}

.page-shortcuts,
.page-shortcuts > * {
  margin: 0;
}
</style>
