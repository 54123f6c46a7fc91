/** "1 note", "1,200 notes". By hand, because the first use of `Intl` would slow a new tab. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
