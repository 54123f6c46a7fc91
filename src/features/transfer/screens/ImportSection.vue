<script setup lang="ts">
import { ref } from 'vue';
import type { Store } from '../../../storage/db/store';
import { sourceFile } from '../files/source-file';
import ImportStatus from './ImportStatus.vue';
import { useImport } from './use-import';

const { store } = defineProps<{ store: Store }>();
const importing = useImport(store);
const { progress } = importing;
const dump = ref('');

async function importChosen({ target }: Event) {
  const input = target as HTMLInputElement;
  const files = Array.from(input.files ?? [], (file) => sourceFile(file));
  // Or choosing the same file again would do nothing.
  input.value = '';
  await importing.start(() => files);
}

const importDump = () => importing.start(() => [sourceFile(new File([dump.value], 'Pasted.json'))]);
</script>

<template>
  <section id="import" class="import-section">
    <h2>Import</h2>
    <p class="muted">
      Markdown, text and HTML, and exports of Flyleaf, Simplenote, Google Keep, Notion, Bear,
      Evernote, Joplin, Standard Notes and Zenotes, zipped or not. You can also drop them on a new
      tab. No note is overwritten.
    </p>
    <div class="import-pickers">
      <label class="button">
        Import files
        <input type="file" multiple :disabled="!!progress" @change="importChosen" />
      </label>
      <label class="button">
        Import a folder
        <input type="file" webkitdirectory :disabled="!!progress" @change="importChosen" />
      </label>
    </div>
    <details>
      <summary>Paste from Zenotes</summary>
      <p class="muted">
        On a Zenotes tab, open the developer console, run
        <code>chrome.storage.sync.get(null, (all) => console.log(JSON.stringify(all)))</code>
        and copy what it prints.
      </p>
      <textarea v-model="dump" aria-label="Zenotes dump" spellcheck="false" />
      <button type="button" :disabled="!!progress || !dump.trim()" @click="importDump">
        Import pasted text
      </button>
    </details>
    <ImportStatus :importing />
  </section>
</template>

<style>
.import-pickers {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
}

.import-pickers label {
  position: relative;
}

.import-pickers label:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

.import-pickers label:has(:disabled) {
  opacity: 0.5;
}

/* Over its label, so that files can be dropped on it too. */
.import-pickers input {
  position: absolute;
  inset: 0;
  width: 100%;
  opacity: 0;
  font-size: 0;
  cursor: pointer;
}

.import-section details {
  margin-top: 12px;
}

.import-section summary {
  width: fit-content;
  color: var(--muted);
  cursor: pointer;
}

.import-section details p {
  margin: 8px 0;
}

.import-section code {
  white-space: normal;
  user-select: all;
}

.import-section textarea {
  box-sizing: border-box;
  height: 96px;
  margin-bottom: 8px;
  padding: 8px 10px;
  font: 12px/1.5 var(--mono);
  resize: vertical;
}
</style>
