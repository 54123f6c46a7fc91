import * as v from 'valibot';
import { handle, type Handler } from '../../../browser/messages';
import { replacePopupWithPanel } from '../../../browser/side-panel';
import { getTab, openNotebook, type Tab } from '../../../browser/tabs';
import { isNoteId } from '../../../notes/random-id';
import type { Store } from '../../../storage/db/store';
import {
  commentOnQuote,
  openSavedNote,
  ownQuotes,
  undoQuote,
  type PageNotice,
} from '../content/messages';
import { followAutoPaint } from './auto-paint';
import {
  addQuickLine,
  applyAutoPaint,
  CAPTURES,
  captureTab,
  openPanelFromPopup,
  visitTab,
  type Capture,
} from './capture-messages';
import { clipArticle, clipSelection, saveForLater } from './clips';
import { highlightSelection, pageOfSender, paintTab, quoteSchema } from './highlights';
import { addToInbox } from './inbox';
import { keepQuote, quotesOfPage, takeBackQuote } from './page-quotes';

const tabId = v.pipe(v.number(), v.safeInteger());
const optionalText = v.optional(v.string());
const tab = v.object({ id: tabId, windowId: tabId, url: optionalText, title: optionalText });
const noteId = v.pipe(v.string(), v.check(isNoteId));
const highlight = { quote: quoteSchema, address: v.string() };
const nothing = () => undefined;

const FROM_POPUP: Record<
  Capture,
  (store: Store, tab: Tab, comment: string) => Promise<PageNotice>
> = {
  highlight: highlightSelection,
  'clip-selection': (store, tab) => clipSelection(store, tab),
  'clip-article': clipArticle,
  'read-later': saveForLater,
};

export function captureHandlers(getStore: () => Promise<Store>): Handler[] {
  return [
    handle(addQuickLine, {
      from: 'page',
      parse: v.parser(v.object({ line: v.pipe(v.string(), v.nonEmpty()), again: v.boolean() })),
      async run({ line, again }) {
        const isThere = (text: string) => again && text.split('\n').includes(line);
        return (await addToInbox(await getStore(), line, isThere)).noteId;
      },
    }),
    handle(captureTab, {
      from: 'page',
      parse: v.parser(v.object({ tabId, capture: v.picklist(CAPTURES), comment: v.string() })),
      run: async ({ tabId, capture, comment }) =>
        FROM_POPUP[capture](await getStore(), await getTab(tabId), comment),
    }),
    handle(visitTab, {
      from: 'page',
      parse: v.parser(tabId),
      run: async (id) => paintTab(await getStore(), await getTab(id)),
    }),
    handle(openPanelFromPopup, {
      from: 'page',
      parse: v.parser(v.object({ tab, isOpen: v.boolean() })),
      run: ({ tab, isOpen }) => replacePopupWithPanel(tab, isOpen),
    }),
    handle(applyAutoPaint, {
      from: 'page',
      parse: nothing,
      run: () => getStore().then(followAutoPaint),
    }),

    // A content script can read the quotes of its own page, and change only notes of its own site.
    handle(ownQuotes, {
      from: 'content',
      parse: nothing,
      async run(_request, sender) {
        const written = await quotesOfPage(await getStore(), await pageOfSender(sender));
        return written.map(({ quote }) => quote);
      },
    }),
    handle(commentOnQuote, {
      from: 'content',
      parse: v.parser(v.object({ ...highlight, comment: v.string() })),
      async run({ quote, address, comment }, sender) {
        await keepQuote(await getStore(), await pageOfSender(sender, address), quote, comment);
      },
    }),
    handle(undoQuote, {
      from: 'content',
      parse: v.parser(v.object(highlight)),
      run: async ({ quote, address }, sender) =>
        takeBackQuote(await getStore(), await pageOfSender(sender, address), quote),
    }),
    handle(openSavedNote, {
      from: 'content',
      parse: v.parser(noteId),
      run: (id) => openNotebook(`note/${id}`),
    }),
  ];
}
