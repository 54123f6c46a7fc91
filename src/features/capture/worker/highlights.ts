import * as v from 'valibot';
import type { Sender } from '../../../browser/messages';
import { askTab, tellTab } from '../../../browser/scripting';
import { findTabs, getTab, type Tab } from '../../../browser/tabs';
import { appendBlock, type Source } from '../../../notes/syntax/additions';
import { isWebAddress } from '../../../notes/page-url';
import {
  addComment,
  findQuote,
  formatQuote,
  QUOTE_LIMIT,
  removeQuote,
  type Quote,
} from '../../../notes/syntax/quotes';
import type { Store } from '../../../storage/db/store';
import { CONTENT_SCRIPT, repaint, takeSelectedQuote, type PageNotice } from '../content/messages';
import type { PageState } from './capture-messages';
import { editPageNote, pageNoteId, quotesOfPage, sourceOf } from './page-notes';

const surroundings = v.pipe(v.string(), v.maxLength(100));
const count = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(999_999));
export const quoteSchema = v.object({
  exact: v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(QUOTE_LIMIT)),
  before: surroundings,
  after: surroundings,
  repeat: v.optional(v.object({ nth: count, of: count })),
});
const paintedSchema = v.object({ found: v.array(v.boolean()), hasSelection: v.boolean() });

/** The page that a content script speaks for. The browser says which; the script has no say. */
export async function pageOfSender({ tabId, url }: Sender): Promise<Source> {
  // The tab's address follows an application's own navigation, and the sender's does not.
  const tab = tabId === undefined ? undefined : await getTab(tabId);
  if (
    !isWebAddress(url) ||
    !isWebAddress(tab?.url) ||
    new URL(tab.url).origin !== new URL(url).origin
  ) {
    throw new Error('That page is no longer the one in its tab.');
  }
  return sourceOf(tab);
}

export async function paintTab(store: Store, tab: Tab): Promise<PageState> {
  const written = await quotesOfPage(store, sourceOf(tab));
  const { found, hasSelection } = v.parse(
    paintedSchema,
    await askTab(tab.id, CONTENT_SCRIPT, repaint, undefined),
  );
  const highlights = written.map(({ quote, comment }, index) => ({
    quote,
    comment,
    found: found[index] ?? false,
  }));
  return { hasSelection, highlights };
}

/** Follows edits to the notes of pages in view. A hidden page asks again when it is shown. */
export async function repaintChanged(noteIds: string[]): Promise<void> {
  for (const tab of await findTabs({ active: true })) {
    if (isWebAddress(tab.url) && noteIds.includes(await pageNoteId(sourceOf(tab))))
      await tellTab(tab.id, repaint);
  }
}

export async function highlightSelection(
  store: Store,
  tab: Tab,
  comment = '',
): Promise<PageNotice> {
  const page = sourceOf(tab);
  const quote = v.parse(
    quoteSchema,
    await askTab(tab.id, CONTENT_SCRIPT, takeSelectedQuote, undefined),
  );
  let isNew = true;
  const noteId = await editPageNote(store, page, (text) => {
    const written = findQuote(text, quote);
    isNew = !written;
    if (written) return comment.trim() ? addComment(written, comment) : [];
    return appendBlock(text, formatQuote(quote, comment));
  });
  return isNew
    ? { message: 'Highlighted.', noteId, quote }
    : { message: 'Already highlighted.', noteId };
}

export async function commentOnHighlight(
  store: Store,
  page: Source,
  quote: Quote,
  comment: string,
) {
  await editPageNote(store, page, (text) => {
    const written = findQuote(text, quote);
    // The quote may have been edited meanwhile, which is no reason to lose the comment.
    return written ? addComment(written, comment) : appendBlock(text, formatQuote(quote, comment));
  });
}

export async function undoHighlight(store: Store, page: Source, quote: Quote) {
  await editPageNote(store, page, (text) => {
    const written = findQuote(text, quote);
    if (!written) throw new Error('That highlight is no longer in this page’s note.');
    return removeQuote(text, written);
  });
}
