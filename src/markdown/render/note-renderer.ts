import hljs from 'highlight.js/lib/common';
import { Renderer, type Tokens } from 'marked';
import { fileAt } from '../../notes/pictures/file-name';
import { readLabel } from '../../notes/pictures/links';
import { shownLine } from '../../notes/syntax/shown-text';
import { directionOf } from '../direction';
import { calloutHtml } from './callouts';
import {
  escapeHtml,
  escapeKeepingEntities,
  headingId,
  iconHtml,
  imageStandIn,
  linkOpening,
} from './markup';
import type { Formulas } from './maths/formulas';
import { pictureStandIn } from './pictures';
import type { Placeholders } from './placeholders';
import { inertHtml } from './raw-html';

/** Some of highlight.js's grammars slow down badly on long input. */
const LONGEST_HIGHLIGHTED = 20_000;
const COPY_ICON = iconHtml('M9 9h11v11H9zM5 15H4V4h11v1');
const COPY_BUTTON = `<button type="button" data-copy aria-label="Copy code" title="Copy code">${COPY_ICON}</button>`;

const withAttributes = (html: string, attributes: string) =>
  html.replace(/^<\w+/, (opening) => `${opening} ${attributes}`);

/** `live` adds what only the preview can act on: buttons that load an image or copy code. */
export class NoteRenderer extends Renderer {
  constructor(
    private readonly placeholders: Placeholders,
    private readonly formulas: Formulas,
    private readonly live: boolean,
  ) {
    super();
  }

  override paragraph(token: Tokens.Paragraph): string {
    return this.directed(super.paragraph(token), token.text);
  }

  override blockquote(token: Tokens.Blockquote): string {
    const callout = this.placeholders.calloutOf(token.text);
    const [first, ...rest] = token.tokens;
    if (!callout || first?.type !== 'heading') {
      return this.directed(super.blockquote(token), token.text);
    }
    const title = this.parser.parseInline(first.tokens ?? []);
    return this.directed(calloutHtml(callout, title, this.parser.parse(rest)), callout.rest);
  }

  override listitem(token: Tokens.ListItem): string {
    return this.directed(super.listitem(token), token.text);
  }

  override tablecell(token: Tokens.TableCell): string {
    return this.directed(super.tablecell(token), token.text);
  }

  override heading(token: Tokens.Heading): string {
    const id = headingId(this.placeholders.restore(token.text));
    return this.directed(withAttributes(super.heading(token), `id="${id}"`), token.text);
  }

  override table(token: Tokens.Table): string {
    // A wide table scrolls, which a keyboard can do only to something it can reach.
    return `<div class="table" tabindex="0">${super.table(token)}</div>`;
  }

  override code({ text, lang = '' }: Tokens.Code): string {
    const source = this.placeholders.restore(text);
    const [language = ''] = lang.split(/\s/, 1);
    if (language === 'math') return `<p>${this.formulas.html(source, true, source)}</p>`;
    const known = source.length <= LONGEST_HIGHLIGHTED && hljs.getLanguage(language);
    const html = known ? hljs.highlight(source, { language }).value : escapeHtml(source);
    const block = `<pre><code>${html}</code></pre>`;
    return this.live ? `<div class="code-block">${block}${COPY_BUTTON}</div>` : block;
  }

  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return inertHtml(text, this.live, this.placeholders);
  }

  override link({ href, title, text, tokens, autolink }: Tokens.Link): string {
    if (autolink) return `${linkOpening(href)}${escapeHtml(text)}</a>`;
    return `${linkOpening(href, title)}${this.parser.parseInline(tokens)}</a>`;
  }

  override image({ href, text }: Tokens.Image): string {
    const { name, width } = readLabel(shownLine(this.placeholders.restore(text)).text);
    const file = fileAt(href);
    return file ? pictureStandIn(file, name, width) : imageStandIn(href, name, this.live);
  }

  /** Every task has become a placeholder, so a box that marked finds besides is only text. */
  override checkbox({ raw }: Tokens.Checkbox): string {
    return escapeHtml(raw);
  }

  /** Escapes even the text that marked takes for HTML, as it does after a `<kbd>`. */
  override text(token: Tokens.Text | Tokens.Escape): string {
    if ('tokens' in token && token.tokens) return this.parser.parseInline(token.tokens);
    const { text } = token;
    if (token.type === 'escape') return escapeHtml(text);
    return this.placeholders.draw(escapeKeepingEntities(text));
  }

  private directed(html: string, text: string): string {
    return withAttributes(
      html,
      `dir="${directionOf(this.placeholders.restore(text.slice(0, 200)))}"`,
    );
  }
}
