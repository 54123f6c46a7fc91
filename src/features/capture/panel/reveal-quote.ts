// From a quote in a note to its place on its page.
import { send } from '../../../browser/messages';
import { hasAccess, hostAccess } from '../../../browser/permissions';
import { askTab } from '../../../browser/scripting';
import { findTabs, focusTab, loadTab, openTab, type Tab } from '../../../browser/tabs';
import { addressOfQuote } from '../clipper/text-fragment';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import { isSameQuote, quotesIn, type Quote } from '../../../notes/syntax/quotes';
import { notify } from '../../../state/notices';
import { visitTab } from '../worker/capture-messages';
import { CONTENT_SCRIPT, scrollToHighlight } from '../content/messages';

interface PageNote {
  url: string;
  text: string;
}

const shows = (tab: Tab, url: string) => isWebAddress(tab.url) && normalizePageUrl(tab.url) === url;

async function scrollTo(tab: Tab, quote: Quote): Promise<boolean> {
  const { highlights } = await send(visitTab, tab.id);
  const index = highlights.findIndex((known) => isSameQuote(known.quote, quote));
  const found = await askTab(tab.id, CONTENT_SCRIPT, scrollToHighlight, index);
  if (!found) notify({ message: 'That quote was not found on its page.' });
  return found === true;
}

/** A click in the editor is first of all for the caret, so it moves only the page beside it. */
export async function revealQuoteAt(caret: number, { url, text }: PageNote): Promise<void> {
  const clicked = quotesIn(text).find(({ from, to }) => from <= caret && caret <= to);
  if (!clicked) return;
  const [tab] = await findTabs({ active: true, currentWindow: true });
  if (tab && shows(tab, url)) await scrollTo(tab, clicked.quote);
}

const lettersOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');

/** Which of the note's quotes was clicked, going by its words and, among equals, its position. */
function clickedIndex(target: Element, quotes: string[]): number {
  const blocks = [
    ...(target.closest('[role=region], section') ?? document).querySelectorAll('blockquote'),
  ];
  const clicked = blocks.find((block) => block.contains(target));
  if (!clicked) return -1;
  const words = lettersOf(clicked.textContent);
  const nth = blocks.filter((block) => lettersOf(block.textContent) === words).indexOf(clicked);
  const alike = quotes.flatMap((quote, index) => (lettersOf(quote) === words ? [index] : []));
  return alike[nth] ?? alike[0] ?? quotes.findIndex((quote) => words.startsWith(lettersOf(quote)));
}

async function tabShowing(url: string): Promise<Tab | undefined> {
  const tabs = [...(await findTabs({ active: true, currentWindow: true })), ...(await findTabs())];
  return tabs.find((tab) => shows(tab, url));
}

/** Shows the clicked quote on its page, in the tab that has it or else a new one. */
export async function revealQuote(event: MouseEvent, { url, text }: PageNote): Promise<void> {
  // A drag that selects words of the quote also ends in a click.
  if (!isWebAddress(url) || getSelection()?.isCollapsed === false) return;
  const quotes = quotesIn(text).map(({ quote }) => quote);
  const index = clickedIndex(
    event.target as Element,
    quotes.map(({ exact }) => exact),
  );
  const quote = quotes[index];
  if (!quote) return;

  let tab = await tabShowing(url);
  if (!tab && !(await hasAccess(hostAccess(url)))) return openTab(addressOfQuote(url, quote));
  tab ??= await loadTab(url);
  if (tab && (await scrollTo(tab, quote))) await focusTab(tab);
}
