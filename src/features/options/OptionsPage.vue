<script setup lang="ts">
import type { Store } from '../../storage/db/store';
import NoticeStack from '../../ui/NoticeStack.vue';
import { HighlightsSection } from '../capture/for-options';
import { BackupSection, ExportSection, ImportSection } from '../transfer/for-options';
import ServerSection from './ServerSection.vue';
import SettingsSections from './SettingsSections.vue';
import SpellingSection from './SpellingSection.vue';
import StorageSection from './StorageSection.vue';

defineProps<{ store: Store }>();
</script>

<template>
  <main class="options">
    <header>
      <h1>Flyleaf options</h1>
      <a href="/newtab.html?focus">Open the notebook</a>
    </header>
    <SettingsSections :store />
    <SpellingSection :store />
    <StorageSection :store />
    <ImportSection :store />
    <ExportSection :store />
    <BackupSection :store />
    <ServerSection :store />
    <HighlightsSection :store />
    <NoticeStack />
  </main>
</template>

<style>
.options {
  max-width: 660px;
  margin: 0 auto;
  padding: 40px 24px 80px;
}

.options > header {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 16px;
  align-items: baseline;
  justify-content: space-between;
  margin-bottom: 24px;
}

.options h1 {
  margin: 0;
  font-size: 24px;
}

.options > section {
  padding: 24px 0;
  border-top: 1px solid var(--line);
}

.options h2 {
  margin: 0 0 10px;
  font-size: 16px;
}

:where(.options) p {
  margin: 0 0 12px;
}

.options > section > :last-child {
  margin-bottom: 0;
}
</style>
