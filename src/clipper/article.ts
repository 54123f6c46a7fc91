import { Readability } from '@mozilla/readability';
import { htmlToMarkdown } from '../markdown/html-to-markdown';
import { oneLine } from '../notes/plain-text';
import { visibleCopy } from './visible-copy';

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

function extract() {
  const page = copyOfPage();
  const parsed = new Readability(page, { keepClasses: true, serializer: (node) => node }).parse();
  return { parsed, content: parsed?.content };
}

export function readArticle(): Article {
  const { parsed, content } = extract();
  const markdown = content ? htmlToMarkdown(content, { baseUrl: document.baseURI }) : '';
  if (!markdown) throw new Error('This page has no text to clip.');
  return {
    title: oneLine(parsed?.title || document.title),
    byline: oneLine(parsed?.byline ?? '').slice(0, 100),
    published: /^\d{4}-\d\d-\d\d/.exec(parsed?.publishedTime ?? '')?.[0] ?? '',
    markdown,
  };
}

export function readingMinutes(): number {
  const text = extract().content?.textContent ?? '';
  return Math.ceil((text.replace(UNSPACED, ' x ').match(/\S+/g)?.length ?? 0) / WORDS_A_MINUTE);
}
