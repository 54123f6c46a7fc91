// What ties the notebook to web pages. Loaded on demand, so that a new tab pays nothing for it.
import { send } from '../../../browser/messages';
import { hasAccess, hostAccess } from '../../../browser/permissions';
import { askTab } from '../../../browser/scripting';
import { onPanelRequest } from '../../../browser/side-panel';
import { findTabs, focusTab, loadTab, openTab, type Tab } from '../../../browser/tabs';
import { addressOfQuote } from '../clipper/text-fragment';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import { formatQuote, quotesIn, type Quote } from '../../../notes/syntax/quotes';
import { notify, report } from '../../../state/notices';
import { visitTab } from '../worker/capture-messages';
import { CONTENT_SCRIPT, scrollToHighlight } from '../content/messages';

async function scrollTo(tab: Tab, index: number): Promise<boolean> {
  const found = await askTab(tab.id, CONTENT_SCRIPT, scrollToHighlight, index);
  if (!found) notify({ message: 'That quote was not found on its page.' });
  return found === true;
}

/** A click in the editor is first of all for the caret, so it moves only the page beside it. */
async function followCaret({ clientX, clientY }: MouseEvent): Promise<void> {
  const line = document.elementFromPoint(clientX, clientY)?.closest('.CodeMirror-line');
  const clicked = quotesIn(line?.textContent ?? '')[0]?.quote;
  if (!clicked || getSelection()?.isCollapsed === false) return;
  const [tab] = await findTabs({ active: true, currentWindow: true });
  if (!isWebAddress(tab?.url)) return;
  const quotes = (await send(visitTab, tab.id)).highlights.map(({ quote }) => quote);
  const lineOf = (quote: Quote) => formatQuote({ ...quote, exact: clicked.exact });
  const holdsLine = (quote: Quote) => quote.exact.split('\n').includes(clicked.exact);
  // Only a quote's last line has the surroundings that tell equal words apart.
  const same = quotes.findIndex((quote) => holdsLine(quote) && lineOf(quote) === lineOf(clicked));
  const index = same >= 0 ? same : quotes.findIndex(holdsLine);
  if (index >= 0) await scrollTo(tab, index);
}

export function followPanelRequests({
  openNote,
}: {
  openNote(id: string): unknown;
}): Promise<void> {
  addEventListener('mouseup', (event) =>
    followCaret(event).catch(report('That quote could not be shown')),
  );
  return onPanelRequest(openNote);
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
  return tabs.find((tab) => isWebAddress(tab.url) && normalizePageUrl(tab.url) === url);
}

/** Shows the clicked quote on its page, in the tab that has it or else a new one. */
export async function revealQuote(
  event: MouseEvent,
  { url, text }: { url: string; text: string },
): Promise<void> {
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
  if (tab && (await scrollTo(tab, index))) await focusTab(tab);
}
