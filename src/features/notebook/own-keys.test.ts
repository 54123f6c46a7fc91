/** @jest-environment jsdom */
import { isOwnKey } from '../../state/input/own-keys';
import { commands, writingCommands } from './commands';

function eventOf(keys) {
  const parts = keys.split('+');
  const [ctrlKey, altKey, shiftKey] = ['Mod', 'Alt', 'Shift'].map((name) => parts.includes(name));
  return new KeyboardEvent('keydown', { key: parts.at(-1), ctrlKey, altKey, shiftKey });
}

test('input that waits for the editor includes the keys of every command', () => {
  const all = [...Object.values(commands), ...writingCommands].flatMap((it) => it['keys'] ?? []);
  expect(all).toContain('Mod+K');
  expect(all.filter((keys) => !isOwnKey(eventOf(keys)))).toEqual([]);
});

test.each(['Mod+L', 'Mod+T', 'Mod+W', 'Mod+R', 'Mod+Tab', 'Mod+V', 'Alt+D', 'Alt+ArrowLeft', 'F5'])(
  '%s is left to the browser',
  (keys) => expect(isOwnKey(eventOf(keys))).toBe(false),
);
