import type { Placement } from './tabs';

export interface Suggestion {
  /** What choosing it puts in the address bar, and so what `onEnter` receives. */
  content: string;
  text: string;
  detail?: string;
}

export interface Keyword {
  onStart(): void;
  /** `first` says what Enter will do to the text as typed. */
  suggest(typed: string): Promise<{ first: Omit<Suggestion, 'content'>; others: Suggestion[] }>;
  onEnter(text: string, where: Placement): void;
}

/** Chromium reads a description as XML, and Firefox shows it as it is. */
function describe({ text, detail }: Omit<Suggestion, 'content'>): string {
  if (chrome.runtime.getURL('').startsWith('moz-')) return detail ? `${text} – ${detail}` : text;
  const xml = (words: string) =>
    words
      .toWellFormed()
      .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
      .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return detail ? `${xml(text)} <dim>– ${xml(detail)}</dim>` : xml(text);
}

/** Call while the worker starts: a listener added later misses the event that woke it. */
export function serveKeyword(keyword: Keyword): void {
  let latest = '';
  chrome.omnibox.onInputStarted.addListener(keyword.onStart);
  chrome.omnibox.onInputEntered.addListener(keyword.onEnter);
  chrome.omnibox.onInputChanged.addListener((typed, show) => {
    latest = typed;
    keyword.suggest(typed).then(async ({ first, others }) => {
      if (typed !== latest) return;
      await chrome.omnibox.setDefaultSuggestion({ description: describe(first) });
      show(others.map((other) => ({ content: other.content, description: describe(other) })));
    }, console.error);
  });
}
