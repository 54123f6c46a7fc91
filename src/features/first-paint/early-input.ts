import { isBackspace, textOf, type Input } from '../../state/input/input';
import { IS_MAC } from '../../state/input/shortcuts';
import { showsText, type Snapshot } from './snapshot';

// Input from before the editor loaded was meant for what the first paint showed. That may have
// been an older text of the note, or nothing.

/** How much of the text beside the caret finds its place again. */
const CONTEXT = 40;

/** Where `part` is, if it is there exactly once. */
function onlyIndex(text: string, part: string): number | undefined {
  const at = part ? text.indexOf(part) : -1;
  return at >= 0 && at === text.lastIndexOf(part) ? at : undefined;
}

function findCaret({ text: shown, from, place }: Snapshot, text: string): number | undefined {
  const caret = place.head - from;
  const before = shown.slice(Math.max(0, caret - CONTEXT), caret);
  const after = shown.slice(caret, caret + CONTEXT);
  const both = onlyIndex(text, before + after);
  const at = both ?? onlyIndex(text, before);
  const found = at === undefined ? onlyIndex(text, after) : at + before.length;
  if (found === undefined) return undefined;
  // The word at the caret may have grown since, and typing must not split it.
  const isInWord = /^[\p{L}\p{N}]{2}$/u.test(text.slice(found - 1, found + 1));
  return isInWord && !(both !== undefined && before && after) ? undefined : found;
}

function removesOrSelects(input: Input): boolean {
  if (input.kind !== 'key') return input.kind === 'cut';
  const { key, code, shiftKey, ctrlKey, altKey, metaKey } = input.key;
  // These move a line.
  if (altKey && /^Arrow(?:Up|Down)$/.test(key)) return false;
  if (/^(?:Arrow|Page|Home$|End$)/.test(key)) return shiftKey;
  const erasesOnMac = ctrlKey && IS_MAC && /^Key[DHK]$/.test(code);
  const selectsAll = (ctrlKey || metaKey) && (key.toUpperCase() === 'A' || code === 'KeyA');
  return key === 'Backspace' || key === 'Delete' || selectsAll || erasesOnMac;
}

const isPress = ({ kind }: Input) => kind === 'press';

/** Leaves out what could remove text that the writer never saw. Their own typos can still go. */
export function withoutRemovals(inputs: readonly Input[]): Input[] {
  const kept: Input[] = [];
  /** How many of the last inputs kept are typing, right before the caret. */
  let own = 0;
  for (const input of inputs) {
    const last = kept.at(-1);
    if (isBackspace(input) && own > 0 && last) {
      const rest = textOf(last).replace(/.$/su, '');
      kept.splice(-1, 1, ...(rest ? [{ kind: 'text', text: rest } as const] : []));
      if (!rest) own--;
    } else if (input.kind === 'click') {
      // It names no place, but it does take the keys back from a control.
      if (!kept.some(isPress)) continue;
      own = 0;
      kept.push({ kind: 'press', on: { is: 'note' } });
    } else if (!removesOrSelects(input)) {
      own = textOf(input) ? own + 1 : 0;
      kept.push(input);
    }
  }
  return kept;
}

/** Escape is pressed to leave the address bar, often once too many, and does nothing to a note. */
export const acts = (input: Input) => input.kind !== 'key' || input.key.key !== 'Escape';

/** After a press, only the replay can tell whether words are for this note, another or a search. */
function onNewLine(inputs: Input[]): Input[] {
  const acting = inputs.filter(acts);
  if ('text' in (acting[0] ?? {})) return [{ kind: 'text', text: '\n' }, ...inputs];
  return inputs.flatMap((input): Input[] => {
    const before = acting[acting.indexOf(input) - 1];
    return 'text' in input && before && isPress(before) ? [{ kind: 'new-line' }, input] : [input];
  });
}

/**
 * Where the caret starts in `text`, and the inputs to replay from there. If the writer did not see
 * this text, nothing of it is removed; if they did not see the place, they write on a new last line.
 */
export function planEarlyInput(
  inputs: readonly Input[],
  text: string,
  shown?: Snapshot,
): { caret: number; inputs: Input[] } {
  const isPlaceUnknown = inputs.some((input) => input.kind === 'click' && input.line < 0);
  if (shown && !isPlaceUnknown && showsText(shown, text)) {
    return { caret: shown.place.head, inputs: [...inputs] };
  }
  if (!text) return { caret: 0, inputs: [...inputs] };
  const safe = withoutRemovals(inputs);
  // A click left the painted caret for a place that an older or a plain text cannot tell.
  const hasClicked = inputs
    .filter(acts)
    .some(({ kind }, at, all) => kind === 'click' && (at === 0 || all.slice(0, at).some(isPress)));
  const caret = shown && !hasClicked ? findCaret(shown, text) : undefined;
  if (caret !== undefined) return { caret, inputs: safe };
  return { caret: text.length, inputs: text.endsWith('\n') ? safe : onNewLine(safe) };
}
