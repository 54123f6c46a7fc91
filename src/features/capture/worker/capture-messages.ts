// What the popup, the panel and Options ask of the worker.
import { defineMessage } from '../../../browser/messages';
import type { Tab } from '../../../browser/tabs';
import type { Quote } from '../../../notes/syntax/quotes';
import type { PageNotice } from '../content/messages';

export const CAPTURES = ['highlight', 'clip-selection', 'clip-article', 'read-later'] as const;
export type Capture = (typeof CAPTURES)[number];

export interface PageState {
  hasSelection: boolean;
  highlights: { quote: Quote; comments: string[]; found: boolean }[];
}

/** Answers with the Inbox's id. With `again`, a line that is already there is not added twice. */
export const addQuickLine = defineMessage<{ line: string; again: boolean }, string>(
  'capture.quickLine',
);
export const captureTab = defineMessage<
  { tabId: number; capture: Capture; comment: string },
  PageNotice
>('capture.tab');
/** Paints a tab's highlights. Rejects where extensions cannot run. */
export const visitTab = defineMessage<number, PageState>('capture.visit');
/** Opens the side panel on the tab's note, or again if it `isOpen`. */
export const openPanelFromPopup = defineMessage<{ tab: Tab; isOpen: boolean }>('capture.panel');
export const applyAutoPaint = defineMessage('highlights.applyAutoPaint');
