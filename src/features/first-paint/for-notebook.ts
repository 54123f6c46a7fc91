export { applyStyles, stylesLoaded } from './app-styles';
export { acts, planEarlyInput } from './early-input';
export { isPlace, lastNoteId, PLACEHOLDER, showsText, type Snapshot } from './snapshot';
