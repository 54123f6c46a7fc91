import { listen, send } from '../../../browser/messages';
import { isOrphaned } from '../../../browser/scripting';
import { createPainter, scrollToQuote, selectedQuote } from '../clipper/painter';
import { answer } from './answer';
import { ownQuotes, repaint, scrollToHighlight, showNotice, takeSelectedQuote } from './messages';
import { showCard } from './notice-card';

/** Runs in a web page: keeps its highlights painted, and shows the worker's notices. */
export function serveHighlights(): void {
  const paint = createPainter();
  const fetchQuotes = () => send(ownQuotes, undefined);

  listen([
    answer(repaint, async () => ({
      found: paint(await fetchQuotes()),
      hasSelection: Boolean(getSelection()?.toString().trim()),
    })),
    answer(scrollToHighlight, async (index) => {
      const quotes = await fetchQuotes();
      paint(quotes);
      return quotes[index] !== undefined && scrollToQuote(quotes[index]);
    }),
    answer(takeSelectedQuote, () => {
      const quote = selectedQuote();
      // The selection's colour would hide the paint.
      getSelection()?.collapseToEnd();
      return quote;
    }),
    answer(showNotice, showCard),
  ]);

  const refresh = () => {
    if (!document.hidden && !isOrphaned()) fetchQuotes().then(paint).catch(console.error);
  };
  let address = location.href;
  const refreshIfMoved = () => {
    if (address === location.href) return;
    address = location.href;
    refresh();
  };
  document.addEventListener('visibilitychange', refresh);
  // An application changes its address without loading; older Firefox lacks `navigation`.
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener('currententrychange', refreshIfMoved);
  if (!navigation)
    new MutationObserver(refreshIfMoved).observe(document, { subtree: true, childList: true });
  refresh();
}
