import type { Key } from './input';

export const IS_MAC = /Mac/.test(navigator.platform);

const NAMES: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};
const MAC_SIGNS: Record<string, string> = { Mod: '⌘', Alt: '⌥', Shift: '⇧', Ctrl: '⌃' };

/** On a Mac, Option with a letter types a character, so there it takes Control too. */
export const alt = (key: string) => (IS_MAC ? `Ctrl+Alt+${key}` : `Alt+${key}`);

/** Keys such as `Mod+Shift+F`, as this system writes them. */
export function keysLabel(keys: string): string {
  const parts = keys.split('+').map((part) => NAMES[part] ?? part);
  if (IS_MAC) return parts.map((part) => MAC_SIGNS[part] ?? part).join('');
  return parts.join('+').replace('Mod', 'Ctrl');
}

export function isPressed(keys: string, event: Key): boolean {
  const parts = keys.replace('Mod', IS_MAC ? 'Meta' : 'Ctrl').split('+');
  const key = parts.pop() ?? '';
  const isLetter = /^[A-Z]$/.test(key);
  // Where the layout gives no Latin letter, the key's place on the keyboard decides.
  const pressed =
    isLetter && !/^[a-z]$/i.test(event.key) ? event.code.replace('Key', '') : event.key;
  // Some layouts need Shift for a mark such as `/`.
  const isMark = key.length === 1 && !isLetter;
  return (
    pressed?.toUpperCase() === key.toUpperCase() &&
    event.ctrlKey === parts.includes('Ctrl') &&
    event.metaKey === parts.includes('Meta') &&
    event.altKey === parts.includes('Alt') &&
    (isMark || event.shiftKey === parts.includes('Shift'))
  );
}
