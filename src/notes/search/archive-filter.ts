export const ONLY_ARCHIVED = 'is:archived';

/** A quoted phrase comes first, so that the same words in one stay words. */
const FILTER = new RegExp(`"[^"]*"?|(?<!\\S)(-?)${ONLY_ARCHIVED}(?!\\S)`, 'gi');

/** Whether a search asks for archived notes only, for none, or for either; and the rest of it. */
export function readArchiveFilter(typed: string): { archived?: boolean; rest: string } {
  let archived: boolean | undefined;
  const rest = typed.replace(FILTER, (found, minus?: string) => {
    if (minus === undefined) return found;
    archived = !minus;
    return '';
  });
  return { archived, rest };
}
