/** Of the database, its lock and its broadcast channel. */
export const STORE_NAME = 'flyleaf';

/**
 * Has the browser open the database's files while the app is still loading. Any failure shows
 * when the app opens it for real.
 */
export function warmUpDatabase(): void {
  const request = indexedDB.open(STORE_NAME);
  // Creating it is the migrations' job.
  request.onupgradeneeded = () => request.transaction?.abort();
  request.onerror = (event) => event.preventDefault();
  request.onsuccess = () => (request.result.onversionchange = () => request.result.close());
}
