import type { Message } from './messages';

export interface PageScript {
  js: string;
  css?: string;
}

/** The browser refuses its own pages, its store, error pages, and sites we have no access to. */
export class ClosedPageError extends Error {
  constructor(cause?: unknown) {
    super('The browser does not let extensions read this page.', { cause });
  }
}

const TOP_FRAME = 0;

async function answerFrom(tabId: number, name: string, request: unknown, frameId = TOP_FRAME) {
  try {
    return (await chrome.tabs.sendMessage(tabId, { name, request }, { frameId })) as
      { reply: unknown; error?: string } | undefined;
  } catch (error) {
    if (/Receiving end does not exist/.test(String(error))) return undefined;
    throw error;
  }
}

/** Tells our script in a tab, if it is there. */
export async function tellTab(tabId: number, { name }: Message<void, unknown>): Promise<void> {
  await answerFrom(tabId, name, undefined);
}

/** Asks our script in a tab, injecting it first if need be. The reply is the page's: check it. */
export async function askTab<Request>(
  tabId: number,
  { js, css }: PageScript,
  { name }: Message<Request, unknown>,
  request: Request,
  frameId = TOP_FRAME,
): Promise<unknown> {
  const target = { tabId, frameIds: [frameId] };
  let answer = await answerFrom(tabId, name, request, frameId);
  if (!answer) {
    try {
      if (css) await chrome.scripting.insertCSS({ target, files: [css] });
      await chrome.scripting.executeScript({ target, files: [js] });
    } catch (error) {
      throw new ClosedPageError(error);
    }
    answer = await answerFrom(tabId, name, request, frameId);
  }
  if (!answer) throw new ClosedPageError();
  if (answer.error !== undefined) throw new Error(String(answer.error).slice(0, 300));
  return answer.reply;
}

/** The frame that has the keyboard, if it is one that we may read. */
export async function focusedFrame(tabId: number): Promise<number | undefined> {
  const frames = await chrome.scripting.executeScript({
    target: { tabId, allFrames: true },
    // Or a frame that never finishes loading would hold up the answer.
    injectImmediately: true,
    func: () => document.hasFocus() && !document.activeElement?.matches('iframe, frame'),
  });
  return frames.find(({ result }) => result)?.frameId;
}

/** Runs the script on every page of the given sites from now on, or with none, stops doing so. */
export async function injectOnSites({ js, css }: PageScript, matches: string[]): Promise<void> {
  const ids = [js];
  const registered = (await chrome.scripting.getRegisteredContentScripts({ ids })).length > 0;
  if (registered && matches.length === 0) await chrome.scripting.unregisterContentScripts({ ids });
  if (!registered && matches.length > 0) {
    await chrome.scripting.registerContentScripts([
      { id: js, js: [js], css: css ? [css] : [], matches },
    ]);
  }
}

/**
 * In a page: true for the first copy of a script, as two can be injected at once. A copy left from
 * before the extension was updated has lost its runtime, and does not count.
 */
export function claimPage(script: string): boolean {
  const claims = globalThis as unknown as Record<symbol, { id?: string } | undefined>;
  const key = Symbol.for(script);
  if (claims[key]?.id) return false;
  claims[key] = chrome.runtime;
  return true;
}

export const isOrphaned = (): boolean => !chrome.runtime?.id;
