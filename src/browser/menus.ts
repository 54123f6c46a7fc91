// Call the `on…` functions while the worker starts: a later listener misses the event that woke it.
import { toTab, type Tab } from './tabs';

export interface MenuItem {
  id: string;
  title: string;
  contexts: ['page' | 'selection' | 'link', ...('page' | 'selection' | 'link')[]];
}

export interface MenuClick {
  linkUrl?: string;
  /** Only Firefox gives it. */
  linkText?: string;
  selectionText?: string;
  frameId?: number;
}

/** The browser keeps menus until the extension is installed or updated. */
export async function setMenu(items: MenuItem[]): Promise<void> {
  await chrome.contextMenus.removeAll();
  const documentUrlPatterns = ['http://*/*', 'https://*/*'];
  for (const item of items) chrome.contextMenus.create({ ...item, documentUrlPatterns });
}

export function onInstalled(listener: () => void): void {
  chrome.runtime.onInstalled.addListener(() => listener());
}

/** A menu item was chosen, or the shortcut of a command in the manifest was pressed. */
export function onInvoked(
  listener: (name: string, tab: Tab | undefined, click: MenuClick) => void,
): void {
  chrome.contextMenus.onClicked.addListener((click, tab) =>
    listener(String(click.menuItemId), toTab(tab), click),
  );
  chrome.commands.onCommand.addListener((name, tab) => listener(name, toTab(tab), {}));
}

/** The commands that have a shortcut in this browser, as the user may have changed them. */
export async function listShortcuts(): Promise<{ description: string; keys: string }[]> {
  return (await chrome.commands.getAll()).flatMap(({ description, shortcut }) =>
    description && shortcut ? [{ description, keys: shortcut }] : [],
  );
}
