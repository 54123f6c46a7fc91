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

export async function openTab(url: string, active = true): Promise<void> {
  await chrome.tabs.create({ url, active });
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

async function untouchedNewTab(): Promise<number | undefined> {
  const [active] = await findTabs({ active: true, currentWindow: true });
  const pages = active ? await chrome.runtime.getContexts({ tabIds: [active.id] }) : [];
  const newTab = chrome.runtime.getURL('newtab.html');
  return pages.some(({ documentUrl }) => documentUrl === newTab) ? active?.id : undefined;
}

/**
 * Opens the notebook with the editor focused, at a route such as `note/<id>` if given. It takes a
 * tab of its own, because loading the new tab page in place leaves the focus in the address bar.
 */
export async function openNotebook(route?: string, where?: Placement): Promise<void> {
  const replaced = where === 'currentTab' ? await untouchedNewTab() : undefined;
  const url = chrome.runtime.getURL(`newtab.html?focus${route ? `#/${route}` : ''}`);
  await openTab(url, where !== 'newBackgroundTab');
  if (replaced !== undefined) await chrome.tabs.remove(replaced);
}

/** Hears when another tab comes into view, or a tab goes to another page. */
export function onTabsChanged(listener: () => void): void {
  chrome.tabs.onActivated.addListener(() => listener());
  chrome.tabs.onUpdated.addListener((_id, { status, url }) => (status || url) && listener());
}
