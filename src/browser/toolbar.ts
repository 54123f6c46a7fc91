// How the worker speaks to the user where it cannot draw on the page.

const KEY = 'toolbar-notice';

export interface ToolbarNotice {
  message: string;
  failed: boolean;
}

/** Marks the toolbar button, and opens the popup, which shows the notice, where the browser can. */
export async function postNotice(notice: ToolbarNotice): Promise<void> {
  await chrome.storage.session.set({ [KEY]: notice });
  await chrome.action.setBadgeBackgroundColor({ color: notice.failed ? '#a82a1f' : '#1c6b58' });
  await chrome.action.setBadgeText({ text: notice.failed ? '!' : '✓' });
  try {
    await chrome.action.openPopup();
  } catch (error) {
    console.info('The notice waits for the popup to be opened.', error);
  }
}

export async function takeNotice(): Promise<ToolbarNotice | undefined> {
  const notice = (await chrome.storage.session.get(KEY))[KEY] as ToolbarNotice | undefined;
  if (!notice) return undefined;
  await Promise.all([chrome.storage.session.remove(KEY), chrome.action.setBadgeText({ text: '' })]);
  return notice;
}
