import CodeMirror, { type Editor, type KeyMap } from 'codemirror';
import { leaveToBrowser } from './codemirror-internals';
import { editorCommands, isMac, type EditorCommandId } from './commands';
import { blockAt } from './drawing/markdown-mode';
import type { OnDemand } from './on-demand';
import { emojiKeys } from './writing/emoji-keys';
import { indent, newLine, outdent } from './writing/lists';

const MOD = isMac ? 'Cmd' : 'Ctrl';

/** Keys that CodeMirror binds and that belong to the browser or the page. */
const LEFT_ALONE = [
  ...['D', 'U', '[', ']'].map((key) => `${MOD}-${key}`),
  `Shift-${MOD}-U`,
  ...['Esc', 'Insert'],
  ...(isMac ? [] : ['Alt-U', 'Alt-Left', 'Alt-Right']),
];

/** Tab indents, so Escape then Tab is the keyboard's way out of the editor. */
function releaseTabAfterEscape(cm: Editor): void {
  const scroller = cm.getScrollerElement();
  let released = false;
  const release = (value: boolean) => {
    released = value;
    // Whatever scrolls must be reachable by keyboard. Reaching it leads into the text.
    scroller.tabIndex = released ? -1 : 0;
  };
  release(false);
  cm.getInputField().ariaDescription = 'Press Escape, then Tab, to move on.';
  scroller.addEventListener('focus', () => scroller.matches(':focus-visible') && cm.focus());
  cm.on('blur', () => release(false));
  cm.on('keydown', (_cm, event) => {
    if (event.isComposing) leaveToBrowser(event);
    else if (event.key === 'Tab') {
      if (cm.isReadOnly()) release(true);
      if (released) leaveToBrowser(event);
    } else if (event.key !== 'Shift') release(event.key === 'Escape');
  });
}

/** Replaces EasyMDE's keys, which take Ctrl+L from the browser and AltGr letters from Polish. */
export function bindKeys(cm: Editor, run: (id: EditorCommandId) => void, tools: OnDemand): void {
  const keys: KeyMap = { ...emojiKeys };
  const isInTable = () =>
    !cm.isReadOnly() && blockAt(cm, cm.getCursor().line).kind.startsWith('table');
  for (const [key, elsewhere] of Object.entries({
    Enter: newLine,
    Tab: indent,
    'Shift-Tab': outdent,
  })) {
    keys[key] = () => {
      if (isInTable()) tools.use((it) => it.pressInTable(key) || elsewhere(cm));
      else elsewhere(cm);
    };
  }
  keys['Shift-Enter'] = () => cm.replaceSelection('\n', 'end', '+input');
  for (const key of LEFT_ALONE) keys[key] = false;
  for (const command of editorCommands) {
    if (!('keys' in command)) continue;
    const name = command.keys.replace('Mod', MOD).replace('Arrow', '').replaceAll('+', '-');
    keys[name] = () => run(command.id);
  }
  cm.setOption('extraKeys', CodeMirror.normalizeKeyMap(keys));
  releaseTabAfterEscape(cm);
}
