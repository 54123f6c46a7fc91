// Readability finds a page's article. On the way it drops styles, boxes, and whatever has a class
// such as "comment" or "footnote", so those are put aside while it works.
import { Readability } from '@mozilla/readability';
import { applySources } from '../../../markdown/from-html/sources/apply-sources';
import { all, create, outermost, retag } from '../../../markdown/from-html/sources/elements';

/** By number, as Readability starts again from the page's markup when it finds too little. */
function putAside(body: HTMLElement): (content: Element) => void {
  const kept = outermost(body, 'pre, math, li input[type=checkbox]');
  for (const [number, element] of kept.entries()) {
    const standIn = create(
      body,
      element.localName === 'pre' ? 'pre' : 'span',
      element.textContent || '☐',
    );
    standIn.dataset.kept = String(number);
    element.replaceWith(standIn);
  }
  for (const element of all(body, '[style]')) {
    element.setAttribute('data-kept-style', element.getAttribute('style') ?? '');
  }
  return (content) => {
    for (const standIn of all(content, '[data-kept]')) {
      standIn.replaceWith(kept[Number(standIn.dataset.kept)] ?? standIn);
    }
    for (const element of all(content, '[data-kept-style]')) {
      element.setAttribute('style', element.getAttribute('data-kept-style') ?? '');
    }
  };
}

/** Gives back, in their order, the footnotes whose marks are in the article or in its footnotes. */
function putFootnotesAside(body: HTMLElement): (content: Element) => void {
  const notes = new Map(
    all(body, '[data-footnote-text]').map((note) => [note.dataset.footnoteText, note]),
  );
  for (const note of notes.values()) note.remove();
  return (content) => {
    const cited = new Set([content]);
    for (const part of cited) {
      for (const mark of all(part, '[data-footnote]'))
        cited.add(notes.get(mark.dataset.footnote) ?? part);
    }
    for (const note of notes.values()) if (cited.has(note)) content.append(note);
  };
}

/** Readability takes a `<span class=extra>` or a button for furniture, even within a sentence. */
function keepSentencesWhole(body: HTMLElement): void {
  const inSentence = (part: Element) =>
    [part.previousSibling, part.nextSibling].some((node) => node?.nodeValue?.trim());
  for (const part of all(body, ':is(p, li, td) :is(span, b, strong, i, em, button)').filter(
    inSentence,
  )) {
    const words = part.localName === 'button' ? retag(part, 'span') : part;
    if (words !== part) Object.assign(words.dataset, part.dataset);
    for (const name of ['class', 'id']) words.removeAttribute(name);
  }
}

/** Uses up `page`, which must be a copy. */
export function mainTextOf(page: Document) {
  applySources(page.body);
  const restoreFootnotes = putFootnotesAside(page.body);
  const restore = putAside(page.body);
  keepSentencesWhole(page.body);
  const serializer = (node: Node) => node as Element;
  const article = new Readability(page, { keepClasses: true, serializer }).parse();
  if (article?.content) {
    restore(article.content);
    restoreFootnotes(article.content);
  }
  return article;
}
