export { default as BackupSection } from './screens/BackupSection.vue';
export { default as ExportSection } from './screens/ExportSection.vue';
export { default as ImportSection } from './screens/ImportSection.vue';
