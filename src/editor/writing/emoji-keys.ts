import CodeMirror, { type Editor, type KeyMap, type Position } from 'codemirror';

/** No emoji is longer than this, in UTF-16 units. */
const REACH = 32;
const EMOJI = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u;

/** The far side of the emoji next to the caret, if there is one. */
function acrossEmoji(cm: Editor, step: 1 | -1): Position | undefined {
  const { line, ch } = cm.getCursor();
  const start = step < 0 ? Math.max(0, ch - REACH) : ch;
  const near = cm.getLine(line).slice(start, step < 0 ? ch : ch + REACH);
  if (cm.somethingSelected() || !EMOJI.test(near)) return undefined;
  const next = new Intl.Segmenter().segment(near).containing(step < 0 ? near.length - 1 : 0);
  return next && EMOJI.test(next.segment)
    ? { line, ch: ch + step * next.segment.length }
    : undefined;
}

const erase = (step: 1 | -1) => (cm: Editor) => {
  const end = acrossEmoji(cm, step);
  return end ? cm.replaceRange('', cm.getCursor(), end, '+delete') : CodeMirror.Pass;
};

const move = (rightwards: 1 | -1) => (cm: Editor) => {
  const step = cm.getOption('direction') === 'rtl' ? (-rightwards as 1 | -1) : rightwards;
  const end = acrossEmoji(cm, step);
  return end ? cm.extendSelection(end) : CodeMirror.Pass;
};

/** CodeMirror would take a flag, a family or a skin tone apart one code point at a time. */
export const emojiKeys: KeyMap = {
  Backspace: erase(-1),
  Delete: erase(1),
  Left: move(-1),
  Right: move(1),
};
