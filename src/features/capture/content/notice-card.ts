import { send } from '../../../browser/messages';
import { causeOf } from '../../../base/errors';
import variables from '../../../ui/variables.css?inline';
import {
  commentOnQuote,
  openSavedNote,
  undoQuote,
  type Highlight,
  type PageNotice,
} from './messages';
import styles from './notice-card.css?inline';

const SHOWN_MS = 7000;

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** The only node that Flyleaf adds to a page, and only while it has something to say. */
class Card {
  private readonly host = document.createElement('flyleaf-notice');
  private readonly status = element('span', { role: 'status' });
  private readonly row = element('div', { class: 'row' }, this.status);
  private readonly box = element('div', { class: 'card', popover: 'manual', lang: 'en' }, this.row);
  private field?: HTMLInputElement;
  private timer?: number;

  constructor({ message, failed, noteId, highlight }: PageNotice) {
    // Firefox lets a content script adopt no style sheet, and exempts this one from the page's
    // policy only if it is filled through textContent.
    const sheet = element('style', {});
    sheet.textContent = variables.replace(':root', '.card') + styles;
    this.host.attachShadow({ mode: 'closed' }).append(sheet, this.box);
    // A page would take the keys of a comment for its own shortcuts.
    for (const type of ['keydown', 'keypress', 'keyup', 'input', 'paste', 'click']) {
      this.box.addEventListener(type, (event) => event.stopPropagation());
    }
    this.box.addEventListener('keydown', ({ key, isComposing }) => {
      if (key === 'Escape' && !isComposing) this.close();
    });
    if (highlight) {
      const comment = this.addButton('Add comment', () => {
        comment.remove();
        // Undo would close the card, and the comment with it.
        undo.remove();
        this.askForComment(highlight);
      });
      const undo = this.addButton('Undo', () => this.finish(send(undoQuote, highlight)));
    } else if (noteId) {
      this.addButton('Open note', () => this.finish(send(openSavedNote, noteId)));
    }
    document.documentElement.append(this.host);
    // A popover lies above everything in the page, whatever its z-index.
    this.box.showPopover();
    this.say(message, failed);
    this.closeWhenLeftAlone();
  }

  get holdsComment(): boolean {
    return this.host.isConnected && Boolean(this.field?.value.trim());
  }

  close(): void {
    clearTimeout(this.timer);
    this.host.remove();
  }

  private closeWhenLeftAlone(): void {
    this.timer = window.setTimeout(() => {
      if (this.holdsComment || this.box.matches(':hover, :focus-within')) this.closeWhenLeftAlone();
      else this.close();
    }, SHOWN_MS);
  }

  private say(message: string, failed = false): void {
    this.status.setAttribute('role', failed ? 'alert' : 'status');
    this.status.textContent = message;
  }

  private finish(work: Promise<void>): void {
    work.then(
      () => this.close(),
      (error) => this.say(causeOf(error), true),
    );
  }

  private addButton(label: string, run: () => void): HTMLElement {
    const button = element('button', { type: 'button' }, label);
    button.addEventListener('click', run);
    return this.row.appendChild(button);
  }

  private askForComment(highlight: Highlight): void {
    const field = element('input', {
      'aria-label': 'Comment',
      placeholder: 'Your comment',
      dir: 'auto',
    });
    const form = element('form', { class: 'row' }, field, element('button', {}, 'Save'));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      if (field.readOnly) return;
      if (!field.value.trim()) return this.close();
      // While it is on its way, a second Enter would add it twice, and more words would be lost.
      field.readOnly = true;
      const saved = send(commentOnQuote, { ...highlight, comment: field.value });
      this.finish(saved.finally(() => (field.readOnly = false)));
    });
    this.field = field;
    this.box.append(form);
    field.focus();
  }
}

let shown: Card | undefined;

export function showCard(notice: PageNotice): void {
  // A half-typed comment stays, under the new card, until it is saved or dismissed.
  if (!shown?.holdsComment) shown?.close();
  shown = new Card(notice);
}
