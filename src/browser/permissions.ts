/** Optional permissions and site access, as the manifest lists them. */
export interface Access {
  permissions?: 'downloads'[];
  origins?: string[];
  /** Firefox only: kinds of data that may leave the browser. */
  data_collection?: string[];
}

export const ALL_SITES = { origins: ['http://*/*', 'https://*/*'] } satisfies Access;

/** Access to one host, on any port: Firefox's match patterns cannot name one. */
export function hostAccess(url: string): Access {
  const { protocol, hostname } = new URL(url);
  return { origins: [`${protocol}//${hostname}/*`] };
}

/** Firefox's consent to sending data to a server. Other browsers have none, and refuse the key. */
export function dataConsent(): Access | undefined {
  const { gecko } = chrome.runtime.getManifest().browser_specific_settings ?? {};
  const kinds: string[] | undefined = gecko?.data_collection_permissions?.optional;
  return kinds && { data_collection: kinds };
}

/** Asks the user, unless already granted. Call it before any `await`, or the click is spent. */
export function requestAccess(access: Access): Promise<boolean> {
  return chrome.permissions.request(access);
}

export function hasAccess(access: Access): Promise<boolean> {
  return chrome.permissions.contains(access);
}

export async function dropAccess(access: Access): Promise<void> {
  await chrome.permissions.remove(access);
}

/** The user can also grant and withdraw access on the browser's own pages. Returns the undo. */
export function onAccessChange(listener: () => void): () => void {
  const events = [chrome.permissions.onAdded, chrome.permissions.onRemoved];
  for (const event of events) event.addListener(listener);
  return () => events.forEach((event) => event.removeListener(listener));
}
