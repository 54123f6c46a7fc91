/** The address and title are known only where the user has invoked Flyleaf or granted access. */
export interface Tab {
  id: number;
  windowId: number;
  url?: string;
  title?: string;
}

export function toTab(tab?: chrome.tabs.Tab): Tab | undefined {
  if (tab?.id === undefined) return undefined;
  return { id: tab.id, windowId: tab.windowId, url: tab.url, title: tab.title };
}

export async function getTab(id: number): Promise<Tab> {
  const tab = toTab(await chrome.tabs.get(id));
  if (!tab) throw new Error('That tab has been closed.');
  return tab;
}

export async function findTabs(
  which: { active?: true; currentWindow?: true } = {},
): Promise<Tab[]> {
  return (await chrome.tabs.query(which)).flatMap((tab) => toTab(tab) ?? []);
}

export async function currentWindowId(): Promise<number | undefined> {
  return (await chrome.windows.getCurrent()).id;
}

export async function focusTab({ id, windowId }: Tab): Promise<void> {
  await chrome.tabs.update(id, { active: true });
  await chrome.windows.update(windowId, { focused: true });
}

export type Placement = 'currentTab' | 'newForegroundTab' | 'newBackgroundTab';

export async function openTab(url: string, where: Placement = 'newForegroundTab'): Promise<void> {
  if (where === 'currentTab') await chrome.tabs.update({ url });
  else await chrome.tabs.create({ url, active: where === 'newForegroundTab' });
}

/** Opens a tab and waits until it has loaded, or has been closed. */
export async function loadTab(url: string): Promise<Tab | undefined> {
  const { id } = await chrome.tabs.create({ url });
  return new Promise((resolve) => {
    const finish = (tabId: number, tab?: Tab) => {
      if (tabId !== id) return;
      chrome.tabs.onUpdated.removeListener(onUpdated);
      chrome.tabs.onRemoved.removeListener(onRemoved);
      resolve(tab);
    };
    const onRemoved = (tabId: number) => finish(tabId);
    const onUpdated = (tabId: number, _change: unknown, tab: chrome.tabs.Tab) => {
      if (tab.status === 'complete' && tab.url !== 'about:blank') finish(tabId, toTab(tab));
    };
    chrome.tabs.onUpdated.addListener(onUpdated);
    chrome.tabs.onRemoved.addListener(onRemoved);
  });
}

/** Opens the notebook with the editor focused, at a route such as `note/<id>` if given. */
export function openNotebook(route?: string, where?: Placement): Promise<void> {
  return openTab(chrome.runtime.getURL(`newtab.html?focus${route ? `#/${route}` : ''}`), where);
}
