<script setup lang="ts" generic="Name extends SettingName">
import { computed } from 'vue';
import type { SettingName, Settings } from '../../notes/settings';
import { settings } from '../../state/settings';
import { chooseSetting } from '../../storage/db/settings';
import type { Store } from '../../storage/db/store';
import { report } from '../../state/notices';

// A list where there are `choices`, and otherwise a box to tick.
const {
  store,
  name,
  choices = undefined,
} = defineProps<{
  store: Store;
  name: Name;
  label: string;
  choices?: [Settings[Name], string][];
}>();

const value = computed({
  get: () => settings[name] as Settings[Name],
  set: (chosen) => chooseSetting(store, name, chosen).catch(report('That setting was not saved')),
});
</script>

<template>
  <div v-if="choices" class="setting">
    <label :for="name">{{ label }}</label>
    <select :id="name" v-model="value">
      <option v-for="[choice, text] in choices" :key="text" :value="choice">{{ text }}</option>
    </select>
  </div>
  <div v-else class="setting ticked">
    <label><input v-model="value" type="checkbox" /> {{ label }}</label>
    <p class="muted"><slot /></p>
  </div>
</template>

<style>
.setting {
  display: grid;
  grid-template-columns: minmax(0, 150px) minmax(0, 220px);
  gap: 0 12px;
  align-items: center;
  margin-bottom: 10px;
}

.setting label {
  margin: 0;
}

.setting.ticked {
  display: block;
  margin-top: 16px;
}

.setting.ticked p {
  margin: 0 0 0 22px;
  font-size: 13px;
}
</style>
