import * as v from 'valibot';
import type { MenuClick } from '../../../browser/menus';
import { askTab } from '../../../browser/scripting';
import type { Tab } from '../../../browser/tabs';
import {
  appendBlock,
  pageOpening,
  readLaterLine,
  savedLinkLine,
} from '../../../notes/syntax/additions';
import { isWebAddress, withoutTracking } from '../../../notes/page-url';
import { linkTarget } from '../../../notes/syntax/plain-text';
import { withFreeFootnotes } from '../../../notes/syntax/footnote-labels';
import { withoutHighlights } from '../../../notes/syntax/quotes';
import { findTasks } from '../../../notes/syntax/tasks';
import { normalizeText } from '../../../notes/text';
import type { Batch } from '../../../storage/edits/batch';
import { changeNotes } from '../../../storage/edits/change-notes';
import { ensureNote } from '../../../storage/notes/note-commands';
import { readSeries } from '../../../storage/notes/series';
import type { Head } from '../../../storage/db/schema';
import type { Store } from '../../../storage/db/store';
import type { PageNotice } from '../content/messages';
import {
  articleMarkdown,
  minutesToRead,
  READER_SCRIPT,
  textOfLink,
} from '../content/reader-messages';
import { askIfOpen, selectionIn } from './ask-reader';
import { addToInbox } from './inbox';
import { editPageNote, LONGEST_TITLE, sourceOf } from '../page-notes';

const shortText = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, LONGEST_TITLE)),
);
const articleSchema = v.object({
  title: shortText,
  byline: shortText,
  published: shortText,
  markdown: v.string(),
});

export async function clipSelection(
  store: Store,
  tab: Tab,
  click: MenuClick = {},
  whenNone?: typeof clipArticle,
): Promise<PageNotice> {
  const page = sourceOf(tab);
  const markdown = await selectionIn(tab, click);
  if (!markdown && whenNone) return whenNone(store, tab);
  if (!markdown) throw new Error('Select some of the page first.');
  // The rule keeps a clip from reading as the comment on a highlight above it.
  const noteId = await editPageNote(store, page, (text) =>
    appendBlock(text, `---\n\n${withFreeFootnotes(withoutHighlights(markdown), text)}`),
  );
  return { message: 'Clipped to this page’s note.', noteId };
}

/** Named by its text, so that clipping the same article again makes no second copy. */
export async function keepArticle(batch: Batch, text: string): Promise<Head> {
  const nameOf = (count: number) => (count > 1 ? `article-${count}:${text}` : `article:${text}`);
  const { live, nextName } = await readSeries(nameOf, (id) => batch.head(id));
  // Unless the first was cut down or deleted since, and the whole is wanted again.
  const whole = live.find(({ version }) => version.text.includes(text.trimEnd()));
  return whole ?? ensureNote(batch, nextName, text);
}

export async function clipArticle(store: Store, tab: Tab): Promise<PageNotice> {
  const page = sourceOf(tab);
  const article = v.parse(
    articleSchema,
    await askTab(tab.id, READER_SCRIPT, articleMarkdown, undefined),
  );
  const source = { url: page.url, title: article.title || page.title };
  const opening = pageOpening(source, [article.byline, article.published]);
  const text = normalizeText(`${opening}\n${article.markdown}\n`);
  const { id } = await changeNotes(store, (batch) => keepArticle(batch, text));
  return { message: 'Clipped the article as a note.', noteId: id };
}

export async function saveForLater(store: Store, tab: Tab): Promise<PageNotice> {
  const page = sourceOf(tab);
  const minutes = v.parse(
    v.optional(v.pipe(v.number(), v.safeInteger())),
    await askIfOpen(tab, minutesToRead, undefined),
  );
  const target = `](${linkTarget(page.url)})`;
  const { noteId, added } = await addToInbox(store, readLaterLine(page, minutes), (text) =>
    findTasks(text).some(({ done, label }) => !done && label.includes(target)),
  );
  return { message: added ? 'Saved to your Inbox for later.' : 'Already in your Inbox.', noteId };
}

export async function saveLink(
  store: Store,
  tab: Tab,
  { linkUrl, linkText }: MenuClick,
): Promise<PageNotice> {
  if (!isWebAddress(linkUrl)) throw new Error('Only links to web pages can be saved.');
  const title = v.parse(shortText, linkText ?? (await askIfOpen(tab, textOfLink, linkUrl)) ?? '');
  const page = isWebAddress(tab.url) ? sourceOf(tab) : undefined;
  const { noteId } = await addToInbox(
    store,
    savedLinkLine({ title, url: withoutTracking(linkUrl) }, page),
  );
  return { message: 'Saved the link to your Inbox.', noteId };
}
