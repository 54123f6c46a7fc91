import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { escapeMarkdown } from '../../../notes/syntax/plain-text';
import { removeClutter } from './clutter';
import { visibleCopy } from './visible-copy';

/** What gives the selected nodes their meaning, though it is not itself selected. */
const STRUCTURE = 'pre, code, ul, ol, table, thead, tbody, tr, a, h1, h2, h3, h4, h5, h6';

function selectedInField(): string {
  const field = document.activeElement;
  if (!(field instanceof HTMLTextAreaElement)) return '';
  return field.value.slice(field.selectionStart, field.selectionEnd);
}

/** The selection as markdown, or nothing if there is none. */
export function readSelection(): string {
  const selection = getSelection();
  if (!selection?.rangeCount || selection.isCollapsed)
    return escapeMarkdown(selectedInField()).trim();
  const range = selection.getRangeAt(0);
  const common = range.commonAncestorContainer;
  let root = common instanceof Element ? common : common.parentElement;
  if (!root) return '';
  // Words within one cell or item are just words; several cells or items are a table or a list.
  while (root.parentElement?.matches(STRUCTURE) && !root.matches('td, th, li'))
    root = root.parentElement;
  root = root.closest('pre') ?? root;
  const inert = document.implementation.createHTMLDocument('');
  const copy = visibleCopy(root, inert, range);
  if (!copy) return '';
  if (root.matches('td, th, li')) inert.body.append(...copy.childNodes);
  else inert.body.append(copy);
  return htmlToMarkdown(inert, { baseUrl: document.baseURI, prepare: removeClutter });
}

/** The words of the link that the context menu was opened on, which Chromium does not pass along. */
export function readLinkText(url: string): string {
  const links = [...document.links].filter(({ href }) => href === url);
  const clicked = links.filter((link) => link.matches(':focus, :hover'));
  const texts = [...clicked, ...links].map(
    (link) => link.innerText.trim() || link.querySelector('img')?.alt,
  );
  return texts.find(Boolean) ?? '';
}
