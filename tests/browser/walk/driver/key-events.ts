const MODIFIERS = { Alt: 1, Ctrl: 2, Meta: 4, Shift: 8 };
const NAMED = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27, End: 35, ArrowDown: 40 };
/** A mark's own character code would be read as another key: that of `#` is End's. */
const MARKS = {
  ' ': ['Space', 32],
  '-': ['Minus', 189],
  '[': ['BracketLeft', 219],
  '#': ['Digit3', 51],
};

const onMac = (keys: string) =>
  keys === 'Ctrl+End' ? 'Meta+ArrowDown' : keys.replace('Ctrl', 'Meta').replace('Alt', 'Ctrl+Alt');

function placeOf(key: string) {
  if (key in NAMED) return [key, NAMED[key]];
  return MARKS[key] ?? [`Key${key.toUpperCase()}`, key.toUpperCase().charCodeAt(0)];
}

/** The DevTools events for one press of a character, or of keys such as `Ctrl+End`. */
export function keyEvents(keys: string) {
  const held = (process.platform === 'darwin' ? onMac(keys) : keys).split('+');
  const name = held.pop();
  const key = held.length > 0 && name.length === 1 ? name.toLowerCase() : name;
  const [code, windowsVirtualKeyCode] = placeOf(key);
  const modifiers = held.reduce((sum, modifier) => sum + MODIFIERS[modifier], 0);
  const text = keys === 'Enter' ? '\r' : keys.length === 1 ? keys : undefined;
  const event = { key, code, windowsVirtualKeyCode, modifiers };
  // On a Mac it is the menu bar that pastes, and these events do not pass through it.
  const commands = held.includes('Meta') && key === 'v' ? ['paste'] : [];
  return [
    { ...event, type: text ? 'keyDown' : 'rawKeyDown', text, commands },
    { ...event, type: 'keyUp' },
  ];
}
