// The script that paints highlights and shows notices in a web page.
import { defineMessage } from '../../../browser/messages';
import type { PageScript } from '../../../browser/scripting';
import type { Quote } from '../../../notes/syntax/quotes';

export const CONTENT_SCRIPT: PageScript = { js: 'content.js', css: 'highlights.css' };

/** A quote and its page, which an application may have left by the time that a comment is saved. */
export interface Highlight {
  quote: Quote;
  address: string;
}

export interface PageNotice {
  message: string;
  failed?: boolean;
  /** The note to offer to open. */
  noteId?: string;
  /** A highlight just made, to offer a comment on and an undo of. */
  highlight?: Highlight;
}

// To the page. It is never handed highlights: it asks for them, and so gets only its own.
export const repaint = defineMessage<void, { found: boolean[]; hasSelection: boolean }>(
  'page.repaint',
);
export const scrollToHighlight = defineMessage<number, boolean>('page.scrollTo');
export const takeSelectedQuote = defineMessage<void, Quote>('page.takeQuote');
export const showNotice = defineMessage<PageNotice>('page.notice');

// From the page.
export const ownQuotes = defineMessage<void, Quote[]>('highlights.own');
export const commentOnQuote = defineMessage<Highlight & { comment: string }>('highlights.comment');
export const undoQuote = defineMessage<Highlight>('highlights.undo');
export const openSavedNote = defineMessage<string>('capture.openSaved');
