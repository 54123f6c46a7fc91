import * as v from 'valibot';
import type { Sender } from '../../../browser/messages';
import { askTab, tellTab } from '../../../browser/scripting';
import { findTabs, getTab, type Tab } from '../../../browser/tabs';
import type { Source } from '../../../notes/syntax/additions';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import { QUOTE_LIMIT } from '../../../notes/syntax/quotes';
import type { Store } from '../../../storage/db/store';
import { CONTENT_SCRIPT, repaint, takeSelectedQuote, type PageNotice } from '../content/messages';
import { notesOfPage, sourceOf } from '../page-notes';
import type { PageState } from './capture-messages';
import { keepQuote, quotesOfPage } from './page-quotes';

const surroundings = v.pipe(v.string(), v.maxLength(100));
const count = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(999_999));
export const quoteSchema = v.object({
  exact: v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(QUOTE_LIMIT)),
  before: surroundings,
  after: surroundings,
  repeat: v.optional(v.object({ nth: count, of: count })),
});
const paintedSchema = v.object({ found: v.array(v.boolean()), hasSelection: v.boolean() });

/**
 * The page that a content script speaks for: the one in its tab, or that `address` of the same
 * site. An application can move among its own addresses anyway, and has when its user goes Back.
 */
export async function pageOfSender({ tabId, url }: Sender, address?: string): Promise<Source> {
  // The tab's address follows an application's own navigation, and the sender's does not.
  const tab = tabId === undefined ? undefined : await getTab(tabId);
  const wanted = address ?? tab?.url;
  if (!isWebAddress(url) || !isWebAddress(wanted) || new URL(wanted).origin !== new URL(url).origin)
    throw new Error('That page is no longer the one in its tab.');
  const isShown = isWebAddress(tab?.url) && normalizePageUrl(tab.url) === normalizePageUrl(wanted);
  return sourceOf({ url: wanted, title: isShown ? tab.title : '' });
}

export async function paintTab(store: Store, tab: Tab): Promise<PageState> {
  const written = await quotesOfPage(store, sourceOf(tab));
  const { found, hasSelection } = v.parse(
    paintedSchema,
    await askTab(tab.id, CONTENT_SCRIPT, repaint, undefined),
  );
  const highlights = written.map(({ quote, comments }, index) => ({
    quote,
    comments,
    found: found[index] ?? false,
  }));
  return { hasSelection, highlights };
}

/** Follows edits to the notes of pages in view. A hidden page asks again when it is shown. */
export async function repaintChanged(store: Store, noteIds: string[]): Promise<void> {
  for (const tab of await findTabs({ active: true })) {
    if (!isWebAddress(tab.url)) continue;
    const { known } = await notesOfPage(store, sourceOf(tab));
    if (known.some(({ id }) => noteIds.includes(id))) await tellTab(tab.id, repaint);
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
  const { noteId, isNew } = await keepQuote(store, page, quote, comment);
  return isNew
    ? { message: 'Highlighted.', noteId, highlight: { quote, address: page.url } }
    : { message: comment.trim() ? 'Added the comment.' : 'Already highlighted.', noteId };
}
