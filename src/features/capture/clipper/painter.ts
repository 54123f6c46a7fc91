import { QUOTE_LIMIT, type Quote } from '../../../notes/syntax/quotes';
import { describe, locate } from './anchor';
import { rangeOf, readPageText, spanOf } from './page-text';

/** The names that static/highlights.css colours. */
const PAINTED = 'flyleaf';
const REVEALED = 'flyleaf-revealed';
const REVEALED_MS = 1600;
const SETTLE_MS = 400;
/** A page that never rests gets at most one part in this many of its time spent on painting. */
const REST_FACTOR = 20;

function setHighlight(name: string, ranges: Range[]): void {
  if (ranges.length > 0) CSS.highlights.set(name, new Highlight(...ranges));
  else CSS.highlights.delete(name);
}

function rangesOf(quotes: Quote[]): (Range | undefined)[] {
  if (quotes.length === 0) return [];
  const page = readPageText(document.body);
  return quotes.map((quote) => {
    const span = locate(page.text, quote);
    return span && rangeOf(page, span);
  });
}

/** Keeps quotes painted while the page changes. With none, it does not watch the page's content. */
export function createPainter() {
  let quotes: Quote[] = [];
  let painted: { range?: Range; words?: string }[] = [];
  let timer: number | undefined;
  let rest = SETTLE_MS;

  const isStale = () => painted.some(({ range, words }) => !range || range.toString() !== words);
  const lookAgain = () => {
    timer ??= window.setTimeout(() => {
      timer = undefined;
      if (isStale()) paint(quotes);
    }, rest);
  };
  const changes = new MutationObserver(lookAgain);
  // A style sheet alone can open a section: on a ticked box, a link's target, or a wider window.
  for (const type of ['change', 'click', 'focusin', 'hashchange', 'resize'])
    addEventListener(type, () => quotes.length > 0 && lookAgain(), { capture: true });

  /** Says for each quote whether it was found. */
  function paint(next: Quote[]): boolean[] {
    const began = performance.now();
    quotes = next;
    const ranges = rangesOf(quotes);
    painted = ranges.map((range) => ({ range, words: range?.toString() }));
    setHighlight(
      PAINTED,
      ranges.filter((range) => range !== undefined),
    );
    rest = Math.max(SETTLE_MS, (performance.now() - began) * REST_FACTOR);
    // A quote that is missing may be in a closed section, which an attribute can open.
    const attributes = ranges.includes(undefined);
    if (quotes.length === 0) changes.disconnect();
    else
      changes.observe(document, {
        subtree: true,
        childList: true,
        characterData: true,
        attributes,
      });
    return ranges.map(Boolean);
  }

  return paint;
}

let fading: number | undefined;

export function scrollToQuote(quote: Quote): boolean {
  const [range] = rangesOf([quote]);
  if (!range) return false;
  // A closed `details` keeps its text in the page, but gives it no place to scroll to.
  for (let at = range.startContainer.parentElement; at; at = at.parentElement) {
    if (at instanceof HTMLDetailsElement) at.open = true;
  }
  // The element brings along every scrolling box around it; a tall one then needs correcting.
  range.startContainer.parentElement?.scrollIntoView({ block: 'center', behavior: 'instant' });
  const { top } = range.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.8)
    scrollBy({ top: top - innerHeight / 3, behavior: 'instant' });
  setHighlight(REVEALED, [range]);
  clearTimeout(fading);
  fading = window.setTimeout(() => setHighlight(REVEALED, []), REVEALED_MS);
  return true;
}

export function selectedQuote(): Quote {
  const selection = getSelection();
  const page = readPageText(document.body);
  const span = selection?.rangeCount ? spanOf(page, selection.getRangeAt(0)) : undefined;
  if (!span) {
    throw new Error(
      'Select some of the page’s text first. Text in a form or a frame cannot be highlighted.',
    );
  }
  if (span.end - span.start > QUOTE_LIMIT) {
    throw new Error(
      `A highlight holds up to ${QUOTE_LIMIT.toLocaleString('en')} characters. Clip the selection instead.`,
    );
  }
  return describe(page.text, span);
}
