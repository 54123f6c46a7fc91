/** Moves the focus from the address bar to the page, which a new tab can only do by loading again. */
export async function takeFocusFromAddressBar(): Promise<void> {
  const url = `${location.origin}${location.pathname}?focus`;
  if (location.protocol !== 'moz-extension:') return location.replace(url);
  const tab = await chrome.tabs.getCurrent();
  await chrome.tabs.create({ url, index: tab?.index, windowId: tab?.windowId });
  if (tab?.id !== undefined) await chrome.tabs.remove(tab.id);
}
