/** Long enough for a "Save as" dialog to be answered. */
const KEEP_URL_MS = 5 * 60_000;

/** An ordinary download, which needs no permission. Works in a page only. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
