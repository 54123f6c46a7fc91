export const isMac = /Mac/.test(navigator.platform);

/** On macOS the system takes Cmd+H. */
const replaceKeys = isMac ? 'Mod+Alt+F' : 'Mod+H';
/** There, Option with a letter types a character. */
const suggestKeys = isMac ? 'Ctrl+Alt+S' : 'Alt+S';

/** What the editor's `run` accepts. The editor binds these keys itself. `Mod` is Ctrl or Cmd. */
export const editorCommands = [
  { id: 'bold', title: 'Bold', keys: 'Mod+B' },
  { id: 'italic', title: 'Italic', keys: 'Mod+I' },
  { id: 'strikethrough', title: 'Strikethrough', keys: 'Mod+Shift+X' },
  { id: 'link', title: 'Link', keys: 'Mod+Shift+K' },
  { id: 'heading', title: 'Heading', keys: 'Mod+Shift+H' },
  { id: 'code', title: 'Code', keys: 'Mod+Shift+E' },
  { id: 'task', title: 'Make or tick a task', keys: 'Mod+Enter' },
  { id: 'follow', title: 'Open the link at the caret', keys: 'Alt+Enter' },
  { id: 'find', title: 'Find in note', keys: 'Mod+F' },
  { id: 'replace', title: 'Replace in note', keys: replaceKeys },
  { id: 'spelling', title: 'Check spelling', keys: 'Mod+;' },
  { id: 'suggest', title: 'Suggest a spelling', keys: suggestKeys },
  { id: 'moveUp', title: 'Move line or item up', keys: 'Alt+Shift+ArrowUp' },
  { id: 'moveDown', title: 'Move line or item down', keys: 'Alt+Shift+ArrowDown' },
  { id: 'fold', title: 'Fold or unfold', keys: 'Mod+.' },
  { id: 'unfoldAll', title: 'Unfold all' },
  { id: 'date', title: 'Insert today’s date' },
  { id: 'columnAfter', title: 'Add table column to the right' },
  { id: 'columnBefore', title: 'Add table column to the left' },
  { id: 'removeColumn', title: 'Remove table column', destructive: true },
] as const;

export type EditorCommandId = (typeof editorCommands)[number]['id'];
