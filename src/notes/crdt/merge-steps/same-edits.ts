import { isKept, isShared, textOf, type Part } from './lines';
import { repairsAmong, type Retype } from './repairs';
import type { Gap, Unite } from './weave';

/** The label of the character before a gap, which is the same whichever two devices meet there. */
function placeOf({ before }: Gap): string {
  const run = before?.runs.at(-1);
  return run ? `after ${run.writer} ${run.offset + run.length}` : 'start';
}

/** Of two list numbers the higher stays, as the editor renumbers downwards from there. */
function higherNumber(a: Part[], b: Part[]): Part[] | undefined {
  if (![a, b].every((parts) => parts.length === 1 && parts[0]?.isListNumber)) return undefined;
  return Number(textOf(a)) > Number(textOf(b)) ? a : b;
}

function sameEdit(lower: Gap, higher: Gap): Part[] | undefined {
  const [a, b] = [lower.parts.filter(isKept), higher.parts.filter(isKept)];
  if (a.length === 0 || b.length === 0) return undefined;
  if (lower.parts.some(isShared) || higher.parts.some(isShared)) return undefined;
  if (textOf(a) === textOf(b)) return a;
  // One result by different keys, as when one side changed a digit and the other the number.
  if (textOf(lower.parts) === textOf(higher.parts)) return lower.parts;
  return higherNumber(a, b);
}

/** The cells that a side added to the row that the gap is in. */
function addedCells({ before, parts, after }: Gap): string {
  const rows = [before, after].map((anchor) => anchor && !anchor.isBreak && anchor.line);
  const text = textOf(parts.filter((part) => part.kept && rows.includes(part.line)));
  return text.includes('|') ? text : '';
}

/**
 * What both sides typed alike in one place appears once. It is retyped, as dropping one copy would
 * lose both if someone who sees the two deletes the other. Call the result in reading order.
 */
export function uniteSameEdits(retype: Retype): Unite {
  let addsTwoColumns = false;
  return (lower, higher) => {
    const [a, b] = [addedCells(lower), addedCells(higher)];
    // Under two new headings, the rule and the empty cells are alike but belong to two columns.
    addsTwoColumns = a !== '' && b !== '' && (addsTwoColumns || a !== b);
    const parts = addsTwoColumns ? undefined : sameEdit(lower, higher);
    return parts && retype(parts, placeOf(lower) + repairsAmong([lower.parts, higher.parts]));
  };
}
