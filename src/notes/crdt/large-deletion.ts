const LARGE = 80;

/** Whether removing this much of a text at a stroke is worth a version in history. */
export function isLargeDeletion(removed: number, textLength: number): boolean {
  return removed >= LARGE || (removed >= 2 && removed * 2 >= textLength);
}

/** The same for a run of Backspace, where mending a first word must not count. */
export function isLargeErasure(removed: number, textLength: number): boolean {
  return removed >= LARGE / 4 && isLargeDeletion(removed, textLength);
}
