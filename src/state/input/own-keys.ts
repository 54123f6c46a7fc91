import { isShortcut } from './input';
import { alt, IS_MAC, isPressed } from './shortcuts';

/** Every page hears these itself, from its first frame on. */
export const HIDE_KEYS = alt('X');

// The first paint cannot load the command tables, so it has their keys here. A test holds the two
// lists together.
const SHORTCUTS = [
  HIDE_KEYS,
  ...[...'ABEFHIKPSYZ;./\\'].map((key) => `Mod+${key}`),
  ...[...'EFHKXZ'].map((key) => `Mod+Shift+${key}`),
  ...[...'GHJLNPS', 'PageUp', 'PageDown'].map(alt),
  ...(IS_MAC ? ['Mod+Alt+F', ...[...'ABDEFHKNOPTV'].map((key) => `Ctrl+${key}`)] : []),
];

/** Whether the notebook acts on this key, other than by typing it. The rest are the browser's. */
export function isOwnKey(event: KeyboardEvent): boolean {
  const { key, altKey, metaKey, shiftKey } = event;
  if (event.isComposing || event.getModifierState('AltGraph')) return false;
  // With most modifiers, these change tabs or windows.
  if (/^(?:Tab|Escape|PageUp|PageDown)$/.test(key) && !isShortcut(event)) return true;
  // With Alt, these go back, forward and home.
  if (/^(?:ArrowLeft|ArrowRight|Home|End)$/.test(key)) return !altKey || (IS_MAC && !metaKey);
  // With Shift it cuts, which has an event of its own.
  if (key === 'Delete') return !shiftKey;
  if (/^(?:Enter|Backspace|ArrowUp|ArrowDown)$/.test(key)) return true;
  return isShortcut(event) && SHORTCUTS.some((keys) => isPressed(keys, event));
}
