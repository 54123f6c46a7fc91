// One line's pictures as elements. Each has its final size before any image is loaded.
import type { Editor } from 'codemirror';
import { absenceWords, type PictureState } from '../../notes/pictures/source';

export interface Shown {
  name: string;
  /** As the link asks. */
  width?: number;
  state: PictureState;
}

/** Unless its link gives a width, a tall picture is shrunk to this, and a click shows all of it. */
const TALLEST = 560;
// As in pictures.css.
const GAP = 6;
const PLACEHOLDER_HEIGHT = 44;
/** For an editor that is hidden. Rows are measured again when they are drawn. */
const USUAL_COLUMN = 640;

type Stored = Extract<PictureState, { kind: 'stored' }>;

const widthOf = ({ width, height }: Stored, asked?: number) =>
  asked ?? Math.max(1, Math.round(width * Math.min(1, TALLEST / height)));

function element(className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement('div'), { className });
  made.append(...children);
  return made;
}

export function measureColumn(cm: Editor): number {
  const row = element('editor-pictures', element(''));
  cm.getWrapperElement().querySelector('.CodeMirror-measure')?.append(row);
  const width = row.firstElementChild?.clientWidth;
  row.remove();
  return width || USUAL_COLUMN;
}

export function heightOfRow(shown: Shown[], column: number): number {
  const heightOf = ({ state, width }: Shown) =>
    state.kind === 'stored'
      ? (Math.min(column, widthOf(state, width)) * state.height) / state.width
      : PLACEHOLDER_HEIGHT;
  return shown.reduce((sum, one) => sum + heightOf(one) + GAP, GAP);
}

type View = (file: string, name: string) => void;

function frame({ name, width, state }: Shown, view: View): HTMLElement {
  if (state.kind !== 'stored') {
    return element('editor-picture-absent', absenceWords(state.kind, name));
  }
  const made = element('editor-picture');
  Object.assign(made.dataset, { file: state.file, name });
  made.style.width = `${widthOf(state, width)}px`;
  made.style.aspectRatio = `${state.width} / ${state.height}`;
  made.onclick = () => view(state.file, name);
  return made;
}

export function rowElement(shown: Shown[], view: View): HTMLElement {
  const row = element('editor-pictures', ...shown.map((one) => frame(one, view)));
  // The caret keeps the focus.
  row.onmousedown = (event) => event.preventDefault();
  return row;
}
