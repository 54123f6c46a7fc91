/** Characters to type, a key to press, or text that comes by the clipboard or an input method. */
export type Stroke = string | { key: string } | { pasted: string } | { composed: string };

/** A note's text and the caret in it. The walk's own idea of an editor, for the keys that it uses. */
export class Sheet {
  constructor(
    public text: string,
    public caret = text.length,
  ) {}

  /** The caret's line, up to the caret. */
  get line() {
    return this.text.slice(0, this.caret).split('\n').at(-1);
  }

  /** The indent and bullet of that line, if it is a list item. */
  get bullet() {
    return /^ *- /.exec(this.line)?.[0] ?? '';
  }

  apply(...strokes: Stroke[]) {
    for (const stroke of strokes) {
      if (typeof stroke === 'string') this.insert(stroke);
      else if ('key' in stroke) this.press(stroke.key);
      else this.insert('pasted' in stroke ? stroke.pasted : stroke.composed);
    }
    return this;
  }

  private press(key: string) {
    const lineStart = this.caret - this.line.length;
    if (key === 'Ctrl+End') this.caret = this.text.length;
    else if (key === 'Backspace') this.replace(this.caret - 1, 1, '');
    else if (key === 'Enter') this.insert(`\n${this.bullet}`);
    else if (key === 'Tab' && this.bullet === '- ') this.replace(lineStart, 0, '  ');
    else if (key === 'Shift+Tab' && this.bullet === '  - ') this.replace(lineStart, 2, '');
    else throw new Error(`The model does not know what ${key} does after "${this.line}".`);
  }

  private insert(text: string) {
    this.replace(this.caret, 0, text);
  }

  private replace(at: number, length: number, text: string) {
    this.text = this.text.slice(0, at) + text + this.text.slice(at + length);
    this.caret += text.length - length;
  }
}

export function describe(strokes: Stroke[]) {
  const quoted = (text: string) =>
    JSON.stringify(text.length > 50 ? `${text.slice(0, 50)}…` : text);
  const one = (stroke: Stroke) => {
    if (typeof stroke === 'string') return quoted(stroke);
    if ('key' in stroke) return stroke.key;
    return 'pasted' in stroke ? `paste ${quoted(stroke.pasted)}` : `compose ${stroke.composed}`;
  };
  return strokes.map(one).join(', ');
}
