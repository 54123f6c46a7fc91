import { taskListItems } from '@joplin/turndown-plugin-gfm';
import TurndownService from 'turndown';
import { escapeMarkdown } from '../../notes/syntax/plain-text';
import { normalizeText } from '../../notes/text';
import { addRules } from './rules';
import { addTableRules, unwrapLayoutTables } from './tables';
import { tidy } from './tidy';

export interface ConversionOptions {
  /** Makes links and images absolute. Without it, relative ones stay as they are written. */
  baseUrl?: string;
  /** Changes the converter's own copy of the HTML, before anything else looks at it. */
  prepare?(root: HTMLElement): void;
  /** Adds rules, which win over the built-in ones. No rule sees a blank element or a span. */
  extend?(service: TurndownService): void;
}

/** A copy in a document with no window, where nothing loads and nothing runs. */
function inertCopy(html: string | Node): HTMLElement {
  if (typeof html === 'string') return new DOMParser().parseFromString(html, 'text/html').body;
  const inert = document.implementation.createHTMLDocument('');
  const source = html.nodeType === Node.DOCUMENT_NODE ? (html as Document).body : html;
  inert.body.append(inert.importNode(source, true));
  return inert.body;
}

/** GitHub-flavoured markdown whose only HTML is `<br>` in table cells. The input is not changed. */
export function htmlToMarkdown(html: string | Node, options: ConversionOptions = {}): string {
  const root = inertCopy(html);
  options.prepare?.(root);
  tidy(root, options.baseUrl);
  unwrapLayoutTables(root);

  const service = new TurndownService({ headingStyle: 'atx', hr: '---' });
  service.escape = escapeMarkdown;
  service.use([taskListItems, addRules, addTableRules]);
  options.extend?.(service);
  return normalizeText(service.turndown(root));
}
