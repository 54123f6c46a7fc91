// A headless browser has no menus, shortcuts or address bar to use, so their events are raised
// in the worker. The toolbar button is pressed for real, which is what grants `activeTab`.
import type { Page } from '@playwright/test';
import { expect, type Profile, type RealWindow } from './harness';

export async function pressToolbarButton(profile: Profile, page: Page) {
  await page.bringToFront();
  const session = await profile.browserSession();
  const { targetInfos } = await session.send('Target.getTargets', { filter: [{ type: 'tab' }] });
  const { targetId } = targetInfos.find(({ url }) => url === page.url());
  await session.send('Extensions.triggerAction', { id: new URL(profile.origin).host, targetId });
  const findPopup = async () => {
    const contexts = await profile.inWorker(() =>
      chrome.runtime.getContexts({ contextTypes: ['POPUP'] }),
    );
    const { targetInfos } = await session.send('Target.getTargets');
    return contexts.length > 0 && targetInfos.find(({ url }) => url.endsWith('/popup.html'));
  };
  await expect.poll(findPopup).toBeTruthy();
  const popup = await findPopup();
  return () => session.send('Target.closeTarget', { targetId: popup.targetId });
}

/** Playwright cannot reach the real popup, so this is its page in a tab behind the web page. */
export async function popupFor(profile: Profile, page: Page) {
  await page.bringToFront();
  const opened = profile.context.waitForEvent('page');
  await profile.inWorker(() => chrome.tabs.create({ url: 'popup.html', active: false }));
  return opened;
}

export function chooseFromMenu(profile: Profile, menuItemId: string, click = {}) {
  return profile.inWorker(
    async (info) => {
      const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
      chrome.contextMenus.onClicked.dispatch(info, tab);
    },
    { menuItemId, ...click },
  );
}

export function pressShortcut(profile: Profile, command: string) {
  return profile.inWorker(async (name) => {
    const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
    chrome.commands.onCommand.dispatch(name, tab);
  }, command);
}

/** The text of every live note, sorted. */
export function storedNotes(profile: Profile | RealWindow): Promise<string[]> {
  return profile.inWorker(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return [];
    const db = await result(indexedDB.open('flyleaf'));
    const heads = await result(db.transaction('heads').objectStore('heads').getAll());
    db.close();
    return heads.flatMap(({ version }) => (version.deleted ? [] : version.text)).sort();
  });
}

export const expectNotes = (profile: Profile | RealWindow, notes: unknown[]) =>
  expect.poll(() => storedNotes(profile), { intervals: [50] }).toEqual(notes);

/** Selects words in an element's first text node, or with none given, all of the element. */
export function select(page: Page, selector: string, words?: string) {
  return page.locator(selector).evaluate((element, words) => {
    if (!words) return getSelection().selectAllChildren(element);
    const node = element.firstChild;
    const at = node.nodeValue.indexOf(words);
    getSelection().setBaseAndExtent(node, at, node, at + words.length);
  }, words);
}

/** Each painted stretch as `<id of its element>: <words>`. */
export function expectPainted(page: Page, painted: string[]) {
  const read = () =>
    page.evaluate(() =>
      [...(CSS.highlights.get('flyleaf') ?? [])].map(
        (range) => `${range.startContainer.parentElement?.id}: ${range}`,
      ),
    );
  return expect.poll(read, { intervals: [50] }).toEqual(painted);
}

/** The notice's shadow root is closed, so it is reached as a screen reader would reach it. */
export async function inNotice(page: Page, name: string | RegExp) {
  const session = await page.context().newCDPSession(page);
  const find = async () => {
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    return nodes.find((node) => node.name?.value?.match(name));
  };
  await expect.poll(find, { message: `a notice with ${name}`, intervals: [50] }).toBeDefined();
  const backendNodeId = (await find()).backendDOMNodeId;
  return {
    async click() {
      const { model } = await session.send('DOM.getBoxModel', { backendNodeId });
      await page.mouse.click(model.content[0] + 3, model.content[1] + 3);
    },
  };
}

/** Reads the real popup or side panel, through any other page of the extension. */
export function textOfView(onlooker: Page, address: string, selector: string) {
  return onlooker.evaluate(
    ([address, selector]) => {
      const view = chrome.extension
        .getViews()
        .find(({ location }) => location.href.includes(address));
      return view?.document.querySelector(selector)?.textContent ?? '';
    },
    [address, selector],
  );
}
