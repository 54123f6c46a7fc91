export { clickedIn, CONTROLS, nameOf } from './clicks';
export { acts, planEarlyInput } from './early-input';
export {
  checksumOf,
  isPlace,
  lastNoteId,
  placeholderFor,
  showsText,
  type Facts,
  type Frame,
  type Snapshot,
} from './snapshot';
