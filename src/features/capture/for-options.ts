export { default as HighlightsSection } from './HighlightsSection.vue';
