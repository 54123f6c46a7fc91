import hljs from 'highlight.js/lib/common';
import { Renderer, type Tokens } from 'marked';
import { tagsInLine } from '../../notes/syntax/tags';
import type { Task } from '../../notes/syntax/tasks';
import { directionOf } from '../direction';
import { escapeHtml, escapeKeepingEntities, headingId, imageStandIn, linkOpening } from './markup';
import { inertHtml } from './raw-html';
import { TASK_MARK, unmarkTasks } from './task-marks';

/** Some of highlight.js's grammars slow down badly on long input. */
const LONGEST_HIGHLIGHTED = 20_000;

const withAttributes = (html: string, attributes: string) =>
  html.replace(/^<\w+/, (opening) => `${opening} ${attributes}`);
const directed = (html: string, text: string) => withAttributes(html, `dir="${directionOf(text)}"`);

/** `live` adds what only the preview can act on: enabled boxes, tags and buttons for images. */
export class NoteRenderer extends Renderer {
  private tagsAllowed = true;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly live: boolean,
  ) {
    super();
  }

  override paragraph(token: Tokens.Paragraph): string {
    return directed(super.paragraph(token), token.text);
  }

  override blockquote(token: Tokens.Blockquote): string {
    return directed(super.blockquote(token), token.text);
  }

  override listitem(token: Tokens.ListItem): string {
    return directed(super.listitem(token), token.text);
  }

  override tablecell(token: Tokens.TableCell): string {
    return directed(super.tablecell(token), token.text);
  }

  override heading(token: Tokens.Heading): string {
    const html = this.withoutTags(() => super.heading(token));
    return directed(withAttributes(html, `id="${headingId(token.text)}"`), token.text);
  }

  override table(token: Tokens.Table): string {
    // A wide table scrolls, which a keyboard can do only to something it can reach.
    return `<div class="table" tabindex="0">${super.table(token)}</div>`;
  }

  override code({ text, lang = '' }: Tokens.Code): string {
    const source = unmarkTasks(text, this.tasks);
    const [language = ''] = lang.split(/\s/, 1);
    const known = source.length <= LONGEST_HIGHLIGHTED && hljs.getLanguage(language);
    const html = known ? hljs.highlight(source, { language }).value : escapeHtml(source);
    return `<pre><code>${html}</code></pre>`;
  }

  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return inertHtml(text, this.live);
  }

  override link({ href, title, text, tokens, autolink }: Tokens.Link): string {
    if (autolink) return `${linkOpening(href)}${escapeHtml(text)}</a>`;
    return `${linkOpening(href, title)}${this.withoutTags(() => this.parser.parseInline(tokens))}</a>`;
  }

  override image({ href, text }: Tokens.Image): string {
    return imageStandIn(href, text, this.live);
  }

  /** Escapes even the text that marked takes for HTML, as it does after a `<kbd>`. */
  override text(token: Tokens.Text | Tokens.Escape): string {
    if ('tokens' in token && token.tokens) return this.parser.parseInline(token.tokens);
    const { text } = token;
    if (token.type === 'escape') return escapeHtml(text);
    let html = '';
    let from = 0;
    for (const { at, name } of this.live && this.tagsAllowed ? tagsInLine(text) : []) {
      html += escapeKeepingEntities(text.slice(from, at));
      html += `<a href="#" data-tag="${name}">#${name}</a>`;
      from = at + 1 + name.length;
    }
    return this.withBoxes(html + escapeKeepingEntities(text.slice(from)));
  }

  private withoutTags(render: () => string): string {
    const before = this.tagsAllowed;
    this.tagsAllowed = false;
    const html = render();
    this.tagsAllowed = before;
    return html;
  }

  private withBoxes(html: string): string {
    return html.replace(TASK_MARK, (_mark, index: string) => {
      const task = this.tasks[Number(index)];
      const label = escapeHtml(task?.label.slice(0, 200) || 'Task');
      const state = `${this.live ? `data-task="${index}"` : 'disabled'}${task?.done ? ' checked' : ''}`;
      return `<input type="checkbox" aria-label="${label}" ${state}>`;
    });
  }
}
