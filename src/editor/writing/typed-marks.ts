import type { Editor, Range } from 'codemirror';
import { blockAt } from '../drawing/markdown-mode';
import { selectedText } from './formatting';
import { editLines, shifted, type LineEdit } from './line-edits';

/** The origin of a selection that is there to be typed over: `$15` on a cell must not be `$15$`. */
export const TO_TYPE_OVER = 'to-type-over';

/** These pair only within a line, and not beside a space. */
const MARKS = '*_~=`$';
const OPENING = `${MARKS}([{"'`;
const CLOSING = `${MARKS})]}"'`;

/** The edits that put `opening` and its partner around a range: none if it holds only blanks. */
function wrapping(cm: Editor, range: Range, opening: string): LineEdit[] {
  const [from, to] = [range.from(), range.to()];
  const closing = CLOSING.charAt(OPENING.indexOf(opening));
  const edits: LineEdit[] = [];
  for (let { line } = from; line <= to.line; line++) {
    const [start, end] = selectedText(cm, line, from, to);
    if (start >= end) continue;
    edits.push(
      { line, at: start, remove: 0, insert: opening },
      { line, at: end, remove: 0, insert: closing },
    );
  }
  if (!MARKS.includes(opening)) edits.splice(1, edits.length - 2);
  return edits;
}

/** The words stay selected, so that a second `*` makes them bold and a second `[` a link. */
function wrapSelection(cm: Editor, typed: string): boolean {
  if (typed.length !== 1 || !OPENING.includes(typed) || !cm.somethingSelected()) return false;
  const wrappings = cm.listSelections().map((range) => wrapping(cm, range, typed));
  const edits = wrappings.flat();
  const inside = ({ line, at }: LineEdit, back: number) => {
    const { ch } = shifted({ line, ch: at }, edits);
    return { line, ch: ch - back };
  };
  const selections = wrappings.flatMap((own) => {
    const [first, last] = [own[0], own.at(-1)];
    return first && last ? { anchor: inside(first, 0), head: inside(last, 1) } : [];
  });
  if (selections.length === 0) return false;
  cm.operation(() => {
    editLines(cm, edits);
    cm.setSelections(selections);
  });
  return true;
}

/** The space is typed first, as a step of its own, so that Undo leaves `[] ` as it was typed. */
function startTask(cm: Editor, typed: string): boolean {
  const { line, ch } = cm.getCursor();
  const text = cm.getLine(line);
  const ending = text.slice(Math.max(0, ch - 3), ch) + typed;
  if (!/\[ ?\] $/.test(ending) || cm.somethingSelected()) return false;
  const { kind, start, item } = blockAt(cm, line);
  const box = text.slice(start, ch) + typed;
  if (kind !== 'text' || !(box === '[] ' || (box === '[ ] ' && !item))) return false;
  cm.replaceSelection(typed, 'end', '+input');
  editLines(cm, [{ line, at: start, remove: box.length, insert: item ? '[ ] ' : '- [ ] ' }]);
  return true;
}

/** Keys that were replayed come this way too. An input method's text never does. */
export function handleTypedMarks(cm: Editor): void {
  let mayWrap = true;
  cm.on('beforeSelectionChange', (_cm, { origin }) => (mayWrap = origin !== TO_TYPE_OVER));
  cm.getInputField().addEventListener('beforeinput', (event) => {
    const { inputType, data, isComposing } = event;
    if (inputType !== 'insertText' || !data || isComposing || cm.isReadOnly()) return;
    if ((mayWrap && wrapSelection(cm, data)) || startTask(cm, data)) event.preventDefault();
  });
}
