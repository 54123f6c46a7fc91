/** What a `KeyboardEvent` is made again from. CodeMirror reads `keyCode`. */
export type Key = Pick<
  KeyboardEvent,
  'key' | 'code' | 'keyCode' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'repeat'
>;

/** One thing that the writer did while no editor could take it. */
export type Input =
  | { kind: 'text'; text: string }
  /** `followsCopy`: a cut or copy was still waiting, so the clipboard had its older content. */
  | { kind: 'paste'; text: string; html: string; files: File[]; followsCopy: boolean }
  | { kind: 'key'; key: Key }
  | { kind: 'cut' | 'copy' }
  /** On the picture of a note. `placeCaret` is added once there is an editor to find the spot. */
  | { kind: 'click'; x: number; y: number; placeCaret?: () => void }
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
