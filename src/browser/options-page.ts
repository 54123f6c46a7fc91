export const openOptionsPage = (): Promise<void> => chrome.runtime.openOptionsPage();
