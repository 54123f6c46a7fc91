import { isShortcut, type Input, type Key } from './input';

// Gives a recorded input to whatever has the focus, as the event that it was. A browser takes no
// action of its own for such an event, so that is done here where nobody else handled it.

const BUBBLING = { bubbles: true, cancelable: true };

/** How a text field moves its caret for each key, in the words of `Selection.modify`. */
const MOVES: Record<string, [direction: string, unit: string]> = {
  ArrowLeft: ['left', 'character'],
  ArrowRight: ['right', 'character'],
  Home: ['backward', 'lineboundary'],
  End: ['forward', 'lineboundary'],
};

/** True if it was not handled. */
const offer = (event: Event) => (document.activeElement ?? document.body).dispatchEvent(event);

const isInField = () => document.activeElement instanceof HTMLInputElement;

function editField(key: Key): void {
  const move = MOVES[key.key];
  if (move) {
    const unit = isShortcut(key) && move[1] === 'character' ? 'word' : move[1];
    getSelection()?.modify(key.shiftKey ? 'extend' : 'move', move[0], unit);
  } else if (key.key === 'Backspace') {
    if (isShortcut(key)) getSelection()?.modify('extend', 'backward', 'word');
    document.execCommand('delete');
  } else if (key.key === 'Delete') document.execCommand('forwardDelete');
  else if (key.code === 'KeyA') document.execCommand('selectAll');
}

function press(key: Key): void {
  if (!offer(new KeyboardEvent('keydown', { ...BUBBLING, ...key }))) return;
  if (key.key === 'Escape') document.activeElement?.closest('dialog')?.close();
  else if (isInField()) editField(key);
}

function insert(event: Event, text: string): void {
  if (offer(event) && isInField()) document.execCommand('insertText', false, text);
}

/** What the last replayed cut or copy took. The clipboard cannot be read without a permission. */
let copied = '';

function cutOrCopy(kind: 'cut' | 'copy'): void {
  // By now the editor has selected in its field what it gives to the clipboard.
  const note = ({ target }: Event) => {
    const { value = '', selectionStart, selectionEnd } = target as HTMLTextAreaElement;
    copied = value.slice(selectionStart, selectionEnd);
  };
  addEventListener(kind, note);
  document.execCommand(kind);
  removeEventListener(kind, note);
}

export function replay(input: Input): void {
  if (input.kind === 'key') press(input.key);
  else if (input.kind === 'step') input.run();
  else if (input.kind === 'choice') input.row.dispatchEvent(new MouseEvent('click', input.click));
  else if (input.kind === 'text') {
    const { text } = input;
    if (!offer(new KeyboardEvent('keydown', { ...BUBBLING, key: [...text][0] }))) return;
    const typing = { ...BUBBLING, inputType: 'insertText', data: text };
    insert(new InputEvent('beforeinput', typing), text);
  } else if (input.kind === 'paste') {
    const { text, html, files } =
      input.followsCopy && copied ? { text: copied, html: '', files: [] } : input;
    // Firefox hands on no data through `ClipboardEvent`'s constructor.
    const clipboardData = {
      files,
      getData: (type: string) => (type === 'text/html' ? html : text),
    };
    insert(Object.assign(new Event('paste', BUBBLING), { clipboardData }), text);
  } else if (input.kind === 'cut' || input.kind === 'copy') cutOrCopy(input.kind);
}
