import { strToU8, zipSync } from 'fflate';

export const FILE_DATE = Date.UTC(2024, 5, 1, 12);

/** Text, bytes, or anything else as JSON. */
export function bytesOf(content) {
  if (ArrayBuffer.isView(content)) return content;
  return strToU8(typeof content === 'string' ? content : JSON.stringify(content));
}

export function zipOf(files, options = {}) {
  const entries = Object.entries(files).map(([path, content]) => [path, bytesOf(content)]);
  return zipSync(Object.fromEntries(entries), { mtime: FILE_DATE, ...options });
}
