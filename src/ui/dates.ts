const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Written out by hand: the first use of `Intl` would cost a new tab several milliseconds. */
export function shortDate(time: number, now = new Date()): string {
  const date = new Date(time);
  const isDaysAgo = (days: number) =>
    date.toDateString() ===
    new Date(now.getFullYear(), now.getMonth(), now.getDate() - days).toDateString();
  if (isDaysAgo(0)) return 'Today';
  if (isDaysAgo(1)) return 'Yesterday';
  const day = `${MONTHS[date.getMonth()]} ${date.getDate()}`;
  return date.getFullYear() === now.getFullYear() ? day : `${day}, ${date.getFullYear()}`;
}

export function dateAndTime(time: number): string {
  return `${shortDate(time)}, ${new Date(time).toLocaleTimeString([], { timeStyle: 'short' })}`;
}

export function fullDateAndTime(time: number): string {
  return new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
}
