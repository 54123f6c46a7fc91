import { normalizeText } from '../../notes/text';
import { readBlocks } from './read/read-blocks';
import { stylesOf } from './read/styles';
import { applySources } from './sources/apply-sources';
import { writeBlocks } from './write/write-blocks';

export interface ConversionOptions {
  /** Makes links and images absolute. Without it, relative ones stay as they are written. */
  baseUrl?: string;
  /** Changes the converter's own copy of the HTML, before anything else looks at it. */
  prepare?(root: HTMLElement): void;
}

/** A copy in a document with no window, where nothing loads and nothing runs. */
function inertCopy(html: string | Node): HTMLElement {
  if (typeof html === 'string') return new DOMParser().parseFromString(html, 'text/html').body;
  const inert = document.implementation.createHTMLDocument('');
  const source = html.nodeType === Node.DOCUMENT_NODE ? (html as Document).body : html;
  inert.body.append(inert.importNode(source, true));
  return inert.body;
}

/** Markdown that shows the words that a reader of the HTML saw. The input is not changed. */
export function htmlToMarkdown(html: string | Node, options: ConversionOptions = {}): string {
  const root = inertCopy(html);
  // Before anything can remove a style sheet.
  const styleOf = stylesOf(root.ownerDocument);
  options.prepare?.(root);
  applySources(root);
  return normalizeText(writeBlocks(readBlocks(root, styleOf, options.baseUrl)));
}
