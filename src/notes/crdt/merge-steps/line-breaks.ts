import type { Part } from './lines';
import type { Retype } from './repairs';
import { breakBefore } from './rivals';

/** The kept parts. Unrelated lines are never joined, and a removed line leaves no blank one. */
export function mendLineBreaks(woven: Part[], retype: Retype): Part[] {
  const result: Part[] = [];
  for (const part of woven) {
    if (!part.kept) continue;
    const last = result.at(-1);
    const openLine = last && !last.isBreak ? last.line : undefined;
    if (part.isBreak) {
      if (!openLine && part.endsText) continue;
    } else if (openLine && openLine.group !== part.line.group) {
      result.push(...retype([breakBefore(part)]));
    }
    result.push(part);
  }
  return result;
}
