import { htmlToMarkdown } from '../../../markdown/from-html/html-to-markdown';
import { textsIn } from '../../../markdown/from-html/sources/elements';
import { escapeMarkdown } from '../../../notes/syntax/plain-text';
import { removeClutter } from './clutter';
import { textWithin, trimmed } from './copy/selected-part';
import { visibleCopy } from './copy/visible-copy';

export interface Selected {
  /** Empty if nothing is selected. */
  markdown: string;
  /** The keyboard is in a frame of another site, so what is selected there cannot be seen here. */
  inClosedFrame: boolean;
}

/** What gives the selected nodes their meaning, though it is not itself selected. */
const STRUCTURE = 'pre, code, ul, ol, table, thead, tbody, tfoot, tr, a, h1, h2, h3, h4, h5, h6';
const FRAME = 'iframe, frame';
/** A player asks for these, and has the keyboard from the click that started it. */
const PLAYER = '[allow*=autoplay], [allow*=picture-in-picture]';

const mayHoldSelection = (frame: Element) =>
  !frame.matches(PLAYER) && frame.clientWidth > 1 && frame.clientHeight > 1;

function selectedInField({ activeElement }: Document): string {
  if (activeElement?.localName !== 'textarea') return '';
  const { value, selectionStart, selectionEnd } = activeElement as HTMLTextAreaElement;
  return escapeMarkdown(value.slice(selectionStart, selectionEnd)).trim();
}

/** The numbered item that is selected from end to end, apart from any list under it. */
function wholeItem(within: Element, ranges: Range[]): Element | undefined {
  const item = within.closest('li');
  if (!item?.matches('ol > li') || within.closest('pre')) return undefined;
  const isLeftOut = (text: Text) => textWithin(text, ranges).trim() !== text.data.trim();
  const own = textsIn(item).filter(({ parentElement }) => parentElement?.closest('li') === item);
  return own.some(isLeftOut) ? undefined : item;
}

function rootOf(ranges: Range[]): Element | null {
  let common: Node | null = ranges[0]?.commonAncestorContainer ?? null;
  const holdsAll = (node: Node) =>
    ranges.every(({ commonAncestorContainer }) => node.contains(commonAncestorContainer));
  while (common && (common.nodeType !== Node.ELEMENT_NODE || !holdsAll(common))) {
    common = common.parentNode;
  }
  let root = common as Element | null;
  root = (root && wholeItem(root, ranges)?.parentElement) ?? root;
  // Words within one cell or item are just words; several cells or items are a table or a list.
  while (root?.parentElement?.matches(STRUCTURE) && !root.matches('td, th, li')) {
    root = root.parentElement;
  }
  return root?.closest('pre, .katex, mjx-container') ?? root;
}

function selectedIn(page: Document): string {
  const selection = page.getSelection();
  const ranges = Array.from({ length: selection?.rangeCount ?? 0 }, (_, at) =>
    selection?.getRangeAt(at),
  ).flatMap((range) => (range && trimmed(range)) ?? []);
  const root = rootOf(ranges);
  if (!root) return selectedInField(page);
  const inert = document.implementation.createHTMLDocument('');
  const copy = visibleCopy(root, inert, ranges);
  if (!copy) return '';
  if (root.matches('td, th, li, body')) inert.body.append(...copy.childNodes);
  else inert.body.append(copy);
  return htmlToMarkdown(inert, { baseUrl: page.baseURI, prepare: removeClutter });
}

/** Each frame has a selection of its own. The one that counts is where the keyboard is. */
export function readSelection(page: Document = document): Selected {
  let focused = page.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (focused?.matches(FRAME)) {
    const inner = (focused as HTMLIFrameElement).contentDocument;
    if (!inner) return { markdown: selectedIn(page), inClosedFrame: mayHoldSelection(focused) };
    const selected = readSelection(inner);
    if (selected.markdown || selected.inClosedFrame) return selected;
  }
  let markdown = selectedIn(page);
  for (const { contentDocument } of page.querySelectorAll<HTMLIFrameElement>(FRAME)) {
    if (contentDocument) markdown ||= readSelection(contentDocument).markdown;
  }
  return { markdown, inClosedFrame: false };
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
