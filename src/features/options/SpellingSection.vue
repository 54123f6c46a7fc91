<script setup lang="ts">
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
import { counted } from '../../base/counted';
import { causeOf } from '../../base/errors';
import { notify, report } from '../../state/notices';
import { addDictionary, DICTIONARIES, dictionaryNames, ownWords } from '../../storage/db/spelling';
import { removeDictionary, removeOwnWord } from '../../storage/db/spelling';
import { onStoreChange, type Store } from '../../storage/db/store';
import SettingField from './SettingField.vue';

const { store } = defineProps<{ store: Store }>();

const chooser = useTemplateRef('chooser');
const names = ref<string[]>([]);
const words = ref<string[]>([]);
const failure = ref('');
const isReading = ref(false);

async function read() {
  names.value = await dictionaryNames(store);
  words.value = (await ownWords.read(store)).toSorted((a, b) => a.localeCompare(b));
}

async function add({ target }: Event) {
  const input = target as HTMLInputElement;
  const chosen = [...(input.files ?? [])];
  // Or choosing the same files again would raise no event.
  input.value = '';
  if (chosen.length === 0) return;
  [failure.value, isReading.value] = ['', true];
  try {
    const { readDictionary } = await import(
      /* webpackChunkName: "read-dictionary" */ '../../notes/spelling/read-dictionary'
    );
    const { name, ...files } = await readDictionary(chosen);
    await addDictionary(store, name, files);
    notify({ message: `Added the dictionary ${name}.` });
  } catch (error) {
    failure.value = `No dictionary was added. ${causeOf(error)}`;
  } finally {
    isReading.value = false;
  }
}

onMounted(read);
onUnmounted(
  onStoreChange(({ stateKey }) => {
    if (stateKey !== DICTIONARIES && stateKey !== ownWords.key) return;
    read().catch(report('The dictionaries could not be read'));
  }),
);
</script>

<template>
  <section id="spelling" class="spelling-options">
    <h2>Spelling</h2>
    <SettingField :store name="spelling" label="Underline misspelt words as you type">
      Words are checked on this device. A language that has no dictionary is left alone.
    </SettingField>
    <ul aria-label="Dictionaries">
      <li>English (United States) <span class="muted">comes with Flyleaf</span></li>
      <li v-for="name in names" :key="name">
        <bdi>{{ name }}</bdi>
        <button
          class="link"
          :aria-label="`Remove the dictionary ${name}`"
          @click="removeDictionary(store, name)"
        >
          Remove
        </button>
      </li>
    </ul>
    <p class="muted">
      For another language, choose its two Hunspell files together, such as de_DE.aff and de_DE.dic.
      LibreOffice and Firefox use the same files.
    </p>
    <p>
      <button :disabled="isReading" @click="chooser?.click()">Add a dictionary</button>
      <input
        ref="chooser"
        type="file"
        accept=".aff,.dic"
        multiple
        hidden
        aria-label="Hunspell files"
        @change="add"
      />
    </p>
    <p v-if="failure" class="banner" role="alert">{{ failure }}</p>
    <details v-if="words.length > 0">
      <summary>{{ counted(words.length, 'word') }} that you added</summary>
      <ul aria-label="Added words">
        <li v-for="word in words" :key="word">
          <bdi>{{ word }}</bdi>
          <button
            class="link"
            :aria-label="`Remove the word ${word}`"
            @click="removeOwnWord(store, word)"
          >
            Remove
          </button>
        </li>
      </ul>
    </details>
  </section>
</template>

<style>
.spelling-options ul {
  max-width: 382px;
  margin: 12px 0;
  list-style: none;
}

.spelling-options .banner {
  margin: 0 0 12px;
}

.spelling-options li {
  display: flex;
  gap: 12px;
  align-items: baseline;
  justify-content: space-between;
  margin: 0 0 4px;
  overflow-wrap: anywhere;
}
</style>
