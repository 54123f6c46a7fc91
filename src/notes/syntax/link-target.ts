/** An address as it stands between the brackets of a link. */
export function linkTarget(url: string): string {
  const encoded = url.replace(/[\s<>\\`|]/g, encodeURIComponent);
  const unpaired = /[()]/.test(encoded.replace(/\([^()]*\)/g, ''));
  return unpaired ? encoded.replaceAll('(', '%28').replaceAll(')', '%29') : encoded;
}
