import { spansIn } from './passages';
import { applyInOrder } from '../splice';

function footnotesIn(text: string) {
  return [...spansIn(text, /\[\^/)]
    .filter(({ kind }) => kind === 'footnote')
    .map(({ from, to }) => ({ label: text.slice(from + 2, to - 1).toLowerCase(), end: to - 1 }));
}

/**
 * Renames the footnotes of a text that is about to join a note, where the note has their labels.
 * Every source starts at 1, and two footnotes of one label would both show the same words.
 */
export function withFreeFootnotes(added: string, note: string): string {
  const footnotes = footnotesIn(added);
  if (footnotes.length === 0) return added;
  const inNote = new Set(footnotesIn(note).map(({ label }) => label));
  const taken = new Set([...inNote, ...footnotes.map(({ label }) => label)]);
  const clashing = footnotes.filter(({ label }) => inNote.has(label));
  let count = 2;
  while (clashing.some(({ label }) => taken.has(`${label}-${count}`))) count++;
  return applyInOrder(
    added,
    clashing.map(({ end }) => ({ at: end, remove: 0, insert: `-${count}` })),
  );
}
