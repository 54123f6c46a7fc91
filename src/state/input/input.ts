/** What a `KeyboardEvent` is made again from. CodeMirror reads `keyCode`. */
export type Key = Pick<
  KeyboardEvent,
  'key' | 'code' | 'keyCode' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'repeat'
>;

/** Something of the first frame that was pressed, as it was shown. */
export type Control =
  | { is: 'row'; id: string; keys: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'> }
  /** `state` is what it showed of being on or off, and `note` the one shown as chosen. */
  | { is: 'button'; name: string; state: string | null; note?: string }
  | { is: 'task'; line: number; text: string }
  | { is: 'picture'; file: string }
  | { is: 'search' | 'note' };

/** What only the notebook page can carry out. It makes each a `step` as it takes over. */
export type FrameInput =
  /** On the picture of a note. `y` is from the top of the line, which is -1 in plain text. */
  | { kind: 'click'; line: number; x: number; y: number; opensLink: boolean }
  | { kind: 'press'; on: Control }
  /** Starts a line, if the words that follow are the first to reach the end of the note. */
  | { kind: 'new-line' };

/** One thing that the writer did while no editor could take it. */
export type Input =
  | { kind: 'text'; text: string }
  /** `followsCopy`: a cut or copy was still waiting, so the clipboard had its older content. */
  | { kind: 'paste'; text: string; html: string; files: File[]; followsCopy: boolean }
  | { kind: 'key'; key: Key }
  | { kind: 'cut' | 'copy' }
  | FrameInput
  | { kind: 'step'; run(): void }
  /** A click on a row of a list. */
  | { kind: 'choice'; row: Element; click: MouseEvent };

export const isShortcut = ({ ctrlKey, altKey, metaKey }: Key) => ctrlKey || altKey || metaKey;

/** The text that an input puts in by itself. */
export function textOf(input: Input): string {
  if ('text' in input) return input.text;
  return input.kind === 'key' && input.key.key === 'Enter' && !isShortcut(input.key) ? '\n' : '';
}

export const isBackspace = (input: Input) =>
  input.kind === 'key' && input.key.key === 'Backspace' && !isShortcut(input.key);

/** The words in these inputs, for when they never reach a note. A move parts them with a space. */
export function wordsIn(inputs: readonly Input[]): string {
  let [earlier, run] = ['', ''];
  for (const input of inputs) {
    if (isBackspace(input)) run = run.replace(/.$/su, '');
    else if (textOf(input)) run += textOf(input);
    else if (run) [earlier, run] = [earlier + run + (/\s$/.test(run.slice(-1)) ? '' : ' '), ''];
  }
  return earlier + run;
}
