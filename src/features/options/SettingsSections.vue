<script setup lang="ts">
import { SETTING_CHOICES, type Settings } from '../../notes/settings';
import type { Store } from '../../storage/db/store';
import SettingField from './SettingField.vue';

defineProps<{ store: Store }>();

const choices: { [Name in keyof Settings]?: [Settings[Name], string][] } = {
  theme: [
    ['system', 'Follow the system'],
    ['light', 'Light'],
    ['dark', 'Dark'],
  ],
  font: [
    ['sans', 'Sans serif'],
    ['serif', 'Serif'],
    ['mono', 'Monospace'],
  ],
  textSize: SETTING_CHOICES.textSize.toSorted((a, b) => a - b).map((size) => [size, `${size} px`]),
  width: [
    ['narrow', 'Narrow'],
    ['normal', 'Normal'],
    ['wide', 'Wide'],
    ['full', 'The whole window'],
  ],
  opens: [
    ['last', 'The last note'],
    ['blank', 'A blank note'],
    ['today', 'Today’s note'],
  ],
};
</script>

<template>
  <section>
    <h2>Appearance</h2>
    <SettingField :store name="theme" label="Theme" :choices="choices.theme" />
    <SettingField :store name="font" label="Font" :choices="choices.font" />
    <SettingField :store name="textSize" label="Text size" :choices="choices.textSize" />
    <SettingField :store name="width" label="Text width" :choices="choices.width" />
    <p class="sample">This is how your notes will read.</p>
    <SettingField :store name="showSource" label="Show the markdown source in the editor">
      Otherwise marks and link addresses show only on the line that you are writing.
    </SettingField>
  </section>
  <section>
    <h2>Notebook</h2>
    <SettingField :store name="opens" label="A new tab opens" :choices="choices.opens" />
    <SettingField :store name="takeFocus" label="Put the caret in the editor, not the address bar">
      The tab then loads twice, and the address bar shows Flyleaf’s address.
    </SettingField>
    <SettingField
      :store
      name="remoteImages"
      label="Load remote images in the preview without a click"
    >
      An image’s server can then tell when you read the note.
    </SettingField>
  </section>
</template>

<style>
.options .sample {
  margin-top: 16px;
  padding: 10px 16px;
  border-radius: var(--radius);
  background: var(--panel);
  font: var(--note-size) / var(--note-line) var(--note-font);
}
</style>
