import { currentWindowId, type Tab } from './tabs';

type WithSidebar = { sidebarAction?: { open(): Promise<void> } };

/** The page whose note the user asked for. */
export interface PanelRequest {
  url?: string;
  title?: string;
  time: number;
}

/** A request that is this much older than the panel is not what opened it. */
const STALE_MS = 3000;
const ASK_FOCUS = 'panel.hasFocus';

const keyFor = (windowId?: number) => `panel-request.${windowId}`;

/** Stored rather than sent, and before the panel opens, so that it is there when the panel starts. */
function storeRequest({ windowId, url, title }: Tab): Promise<void> {
  const request: PanelRequest = { url, title, time: Date.now() };
  return chrome.storage.session.set({ [keyFor(windowId)]: request });
}

/**
 * Chromium gives the panel the focus only as it opens, so one that is open without the focus has to
 * open again. Closing is animated, and opening meanwhile only calls it off. Disabling is at once.
 */
function reopen(windowId: number): Promise<unknown> {
  const reset = [false, true].map((enabled) => chrome.sidePanel.setOptions({ enabled }));
  return Promise.all([...reset, chrome.sidePanel.open({ windowId })]);
}

function reopenIfUnfocused(windowId: number): Promise<unknown> {
  return new Promise((resolve) => {
    // In the worker, a callback keeps the user's gesture, where a promise would not.
    chrome.runtime.sendMessage({ name: ASK_FOCUS, windowId }, (hasFocus?: boolean) => {
      // The error is that this window has no panel to answer.
      resolve(!chrome.runtime.lastError && hasFocus === false ? reopen(windowId) : undefined);
    });
  });
}

/** Opens the panel on a tab's note. Call it before any `await`, or the user's gesture is spent. */
export async function openSidePanel(tab: Tab): Promise<void> {
  const { sidebarAction } = chrome as WithSidebar;
  if (!sidebarAction && !chrome.sidePanel)
    throw new Error('This browser has no side panel for extensions.');
  const { windowId } = tab;
  const stored = storeRequest(tab);
  const opened = sidebarAction
    ? [sidebarAction.open()]
    : [reopenIfUnfocused(windowId), chrome.sidePanel.open({ windowId })];
  await Promise.all([stored, ...opened]);
}

/** In Firefox a message carries no gesture, so the popup cannot leave the opening to the worker. */
export const workerCanOpenPanel = (): boolean => Boolean(chrome.sidePanel);

export async function hasOpenPanel(windowId: number): Promise<boolean> {
  return typeof (await chrome.runtime.sendMessage({ name: ASK_FOCUS, windowId })) === 'boolean';
}

/**
 * A popup that closes hands the focus back to the web page, so it has to close first, which
 * focusing its window does. Call it in the worker: the popup may be gone between two calls.
 */
export async function replacePopupWithPanel(tab: Tab, isOpen: boolean): Promise<void> {
  const { windowId } = tab;
  await Promise.all([
    storeRequest(tab),
    chrome.windows.update(windowId, { focused: true }),
    isOpen ? reopen(windowId) : chrome.sidePanel.open({ windowId }),
  ]);
}

function answerAboutFocus(windowId?: number): void {
  chrome.runtime.onMessage.addListener((message, _sender, respond) => {
    if (message?.name === ASK_FOCUS && message.windowId === windowId) respond(document.hasFocus());
  });
}

/** In the panel: hears of the request that opened it before it resolves, and of each one after. */
export async function onPanelRequest(listener: (request: PanelRequest) => void): Promise<void> {
  const windowId = await currentWindowId();
  const key = keyFor(windowId);
  let latest = performance.timeOrigin - STALE_MS;
  const hear = (request?: PanelRequest) => {
    if (!request || request.time === latest) return;
    latest = request.time;
    listener(request);
  };
  chrome.storage.session.onChanged.addListener((changes) =>
    hear(changes[key]?.newValue as PanelRequest | undefined),
  );
  answerAboutFocus(windowId);
  const first = (await chrome.storage.session.get(key))[key] as PanelRequest | undefined;
  if (first && first.time > latest) hear(first);
}
