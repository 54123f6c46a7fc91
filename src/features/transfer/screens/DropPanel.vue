<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import { computed } from 'vue';
import { notify } from '../../../state/notices';
import type { Store } from '../../../storage/db/store';
import IconButton from '../../../ui/IconButton.vue';
import { droppedFiles, type Dropped } from './dropped-files';
import ImportStatus from './ImportStatus.vue';
import { useImport } from './use-import';

const { store } = defineProps<{ store: Store }>();
const importing = useImport(store);
const { progress, report } = importing;
const shown = computed(() => progress.value ?? report.value);
const close = () => (report.value = undefined);

async function add(dropped: Dropped[]) {
  if (progress.value) notify({ message: 'An import is under way. Drop these again when it ends.' });
  else await importing.start((signal) => droppedFiles(dropped, signal));
}

defineExpose({ add });
</script>

<template>
  <!-- Not a dialog: the notebook stays usable during a long import. -->
  <section v-show="shown" class="drop-panel" aria-label="Import" @keydown.esc="close">
    <header>
      <h2>Import</h2>
      <IconButton v-if="!progress" :icon="mdiClose" label="Close" @click="close" />
    </header>
    <ImportStatus :importing />
  </section>
</template>

<style>
.drop-panel {
  position: fixed;
  z-index: 20;
  inset: auto 16px 44px auto;
  box-sizing: border-box;
  width: min(440px, 100vw - 32px);
  max-height: calc(100vh - 60px);
  padding: 8px 16px 16px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
}

.drop-panel header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: 32px;
  margin: 0 -8px -8px 0;
}

.drop-panel h2 {
  margin: 0;
  font-size: 15px;
}

@media print {
  .drop-panel {
    display: none;
  }
}
</style>
