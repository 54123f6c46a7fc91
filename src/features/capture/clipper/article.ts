import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { oneLine } from '../../../notes/syntax/plain-text';
import { removeClutter } from './clutter';
import { visibleCopy } from './copy/visible-copy';
import { mainTextOf } from './main-text';
import { threadIn } from './thread';

export interface Article {
  title: string;
  byline: string;
  /** `YYYY-MM-DD`, or empty. */
  published: string;
  markdown: string;
}

const MOST_ELEMENTS = 200_000;
const WORDS_A_MINUTE = 230;
/** Chinese and Japanese have no spaces; about two of their characters take as long as a word. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}/gu;

function copyOfPage(): Document {
  if (document.getElementsByTagName('*').length > MOST_ELEMENTS) {
    throw new Error(
      `This page has over ${MOST_ELEMENTS.toLocaleString('en')} elements. Clip a selection instead.`,
    );
  }
  const inert = document.implementation.createHTMLDocument(document.title);
  for (const data of document.querySelectorAll('meta, script[type="application/ld+json"]')) {
    if (!data.hasAttribute('http-equiv')) inert.head.append(inert.importNode(data, true));
  }
  inert.body.append(...(visibleCopy(document.body, inert)?.childNodes ?? []));
  return inert;
}

/** Sites add their name to the title, and the main heading tells which part is the page's own. */
function titleIn(page: Document): string | undefined {
  const headings = [...page.querySelectorAll('h1')].map((heading) => oneLine(heading.textContent));
  const title = oneLine(page.title);
  const rest = (heading: string) => title.slice(heading.length);
  return headings.find(
    (heading) =>
      heading &&
      title.startsWith(heading) &&
      /^($|\s*[|_]|\s[-–—·»/]\s)/.test(rest(heading)) &&
      heading.length * 4 >= rest(heading).length,
  );
}

function extract() {
  const page = copyOfPage();
  removeClutter(page.body);
  const title = titleIn(page);
  const thread = threadIn(page);
  if (thread) return { title, content: thread };
  const parsed = mainTextOf(page);
  return { ...parsed, title: title ?? parsed?.title };
}

export function readArticle(): Article {
  const { title, byline, publishedTime, content } = extract();
  const markdown = content ? htmlToMarkdown(content, { baseUrl: document.baseURI }) : '';
  if (!markdown) throw new Error('This page has no text that Flyleaf can read.');
  return {
    title: oneLine(title || document.title),
    byline: oneLine(byline ?? '').slice(0, 100),
    published: /^\d{4}-\d\d-\d\d/.exec(publishedTime ?? '')?.[0] ?? '',
    markdown,
  };
}

export function readingMinutes(): number {
  const text = extract().content?.textContent ?? '';
  return Math.ceil((text.replace(UNSPACED, ' x ').match(/\S+/g)?.length ?? 0) / WORDS_A_MINUTE);
}
