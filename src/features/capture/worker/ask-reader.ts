import * as v from 'valibot';
import type { MenuClick } from '../../../browser/menus';
import type { Message } from '../../../browser/messages';
import { askTab, ClosedPageError, focusedFrame } from '../../../browser/scripting';
import type { Tab } from '../../../browser/tabs';
import { escapeMarkdown } from '../../../notes/syntax/plain-text';
import { READER_SCRIPT, selectionMarkdown } from '../content/reader-messages';

const selectedSchema = v.optional(v.object({ markdown: v.string(), inClosedFrame: v.boolean() }));
const CLOSED_FRAME =
  'Flyleaf cannot see into that frame. Right-click the selection and choose Clip the selection, or click outside the frame to clip the article.';

/** For what is still worth saving from a page that cannot be read, such as a PDF. */
export async function askIfOpen<Request>(
  tab: Tab,
  message: Message<Request, unknown>,
  request: Request,
  frameId?: number,
): Promise<unknown> {
  try {
    return await askTab(tab.id, READER_SCRIPT, message, request, frameId);
  } catch (error) {
    if (error instanceof ClosedPageError) return undefined;
    throw error;
  }
}

const selectedIn = async (tab: Tab, frameId?: number) =>
  v.parse(selectedSchema, await askIfOpen(tab, selectionMarkdown, undefined, frameId));

/**
 * The selection as markdown, or nothing if there is none. A press gives access to the tab's own
 * site only. The menu also knows a selection in another site's frame or a PDF, as plain text.
 */
export async function selectionIn(
  tab: Tab,
  { selectionText, frameId }: MenuClick,
): Promise<string> {
  const selected = await selectedIn(tab, frameId);
  if (selectionText) return selected?.markdown || escapeMarkdown(selectionText.trim());
  if (!selected) throw new ClosedPageError();
  if (!selected.inClosedFrame) return selected.markdown;
  const focused = await focusedFrame(tab.id);
  const inFrame = focused === undefined ? undefined : await selectedIn(tab, focused);
  // The article, or words that were selected before, would be saved in place of what was meant.
  if (!inFrame || inFrame.inClosedFrame) throw new Error(CLOSED_FRAME);
  return inFrame.markdown || selected.markdown;
}
