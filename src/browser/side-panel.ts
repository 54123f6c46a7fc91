import { currentWindowId } from './tabs';

type WithSidebar = { sidebarAction?: { open(): Promise<void> } };

/** Call it before any `await`, or the user's gesture is spent. */
export async function openSidePanel(windowId: number): Promise<void> {
  const { sidebarAction } = chrome as WithSidebar;
  if (sidebarAction) return sidebarAction.open();
  if (!chrome.sidePanel) throw new Error('This browser has no side panel for extensions.');
  return chrome.sidePanel.open({ windowId });
}

const keyFor = (windowId?: number) => `panel-note.${windowId}`;

/** Stored rather than sent, because the panel may not have loaded yet. */
export function showInSidePanel(windowId: number, noteId: string): Promise<void> {
  return chrome.storage.session.set({ [keyFor(windowId)]: noteId });
}

/** In the panel: hears of the note asked for before it loaded, and of each one after. */
export async function onPanelRequest(listener: (noteId: string) => void): Promise<void> {
  const key = keyFor(await currentWindowId());
  const take = async () => {
    const noteId = (await chrome.storage.session.get(key))[key];
    if (typeof noteId !== 'string') return;
    await chrome.storage.session.remove(key);
    listener(noteId);
  };
  chrome.storage.session.onChanged.addListener((changes) => {
    if (changes[key]?.newValue) take().catch(console.error);
  });
  await take();
}
