// A picture of the lines in view, as plain data, which a page can paint before the editor loads.
// It imports nothing, and needs only text-styles.css and an ancestor of class `note-text`.

interface PictureLine {
  className: string;
  dir: string;
  /** The class and the text of each stretch. */
  runs: [string, string][];
}

export interface Picture {
  /** From the top of the editor to the top of the first line, in pixels. */
  top: number;
  /** The width that the scroll bar took. */
  scrollbar: number;
  lines: PictureLine[];
  /** The top of the caret, if it is in view. In a window of another width it is elsewhere. */
  caret?: { x: number; y: number; windowWidth: number };
}

const MOST_CHARACTERS = 20_000;

function runsOf(line: Element): PictureLine['runs'] {
  return Array.from(line.firstElementChild?.childNodes ?? [], (node) => [
    node instanceof Element ? node.className.replace(/\bcm-(?:match|current)\b/g, '') : '',
    node.textContent ?? '',
  ]);
}

function caretIn(editor: Element, view: DOMRect): Picture['caret'] {
  const box = editor.querySelector('.CodeMirror-cursor')?.getBoundingClientRect();
  const isInView = box && box.top >= view.top && box.bottom <= view.bottom;
  return isInView ? { x: box.left, y: box.top, windowWidth: innerWidth } : undefined;
}

/** Nothing if the editor is hidden or the lines in view are too long to be worth keeping. */
export function takePicture(editor: Element): Picture | undefined {
  const view = editor.getBoundingClientRect();
  const lines = [
    ...editor.querySelectorAll<HTMLElement>('.CodeMirror-code .CodeMirror-line'),
  ].filter((line) => {
    const { top, bottom } = line.getBoundingClientRect();
    return bottom > view.top && top < view.bottom;
  });
  const first = lines[0]?.getBoundingClientRect();
  const length = lines.reduce((sum, line) => sum + (line.textContent?.length ?? 0), 0);
  if (!first || length > MOST_CHARACTERS) return undefined;
  return {
    top: first.top - view.top,
    scrollbar: view.width - first.width,
    caret: caretIn(editor, view),
    lines: lines.map((line) => ({
      className: line.className.replace('CodeMirror-line', '').trim(),
      dir: line.dir,
      runs: runsOf(line),
    })),
  };
}

/** An element to put at the top of a box that has the editor's size and hides its overflow. */
export function paintPicture({ top, scrollbar, lines }: Picture): HTMLElement {
  const picture = document.createElement('div');
  picture.className = 'picture';
  picture.ariaHidden = 'true';
  picture.style.margin = `${top}px ${scrollbar}px 0 0`;
  for (const { className, dir, runs } of lines) {
    const line = Object.assign(document.createElement('div'), { className, dir });
    for (const [className, textContent] of runs) {
      line.append(Object.assign(document.createElement('span'), { className, textContent }));
    }
    picture.append(line);
  }
  return picture;
}

/** For text of which there is no picture. */
export function paintPlainText(text: string, className = ''): HTMLElement {
  const lines = [{ className, dir: 'auto', runs: [['', text]] } satisfies PictureLine];
  return paintPicture({ top: 16, scrollbar: 15, lines });
}
