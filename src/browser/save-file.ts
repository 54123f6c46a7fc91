/** Long enough for a "Save as" dialog to be answered. */
const KEEP_URL_MS = 5 * 60_000;
const SLOW_DISK_BYTES_PER_MS = 5000;

/**
 * An ordinary download, which needs no permission. Works in a page only. Nothing tells when it has
 * ended, so `afterwards` is called only when it surely has.
 */
export function saveFile(name: string, content: Blob, afterwards?: () => unknown): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
  if (afterwards) setTimeout(afterwards, KEEP_URL_MS + content.size / SLOW_DISK_BYTES_PER_MS);
}
