// Before marked sees a note, what our own readers find in it (tasks, tags, wiki links, maths,
// highlights and callouts) is swapped for numbered placeholders. So the preview shows just those
// that the list and search know, marked cannot take them apart, and a checkbox names its own source.
import { pictureLinkOf } from '../../notes/pictures/links';
import { applyInOrder, type Splice } from '../../notes/splice';
import type { Callout } from '../../notes/syntax/callout';
import type { Span } from '../../notes/syntax/inline/inline';
import { definitionsIn, passagesOf } from '../../notes/syntax/passages';
import { cellsOfRow, spansOf, type Passage } from '../../notes/syntax/spans';
import { plainLine } from '../../notes/syntax/title';
import { findTasks, type Task } from '../../notes/syntax/tasks';
import type { WikiLink } from '../../notes/syntax/inline/wiki-link';
import { isAttachment } from '../../notes/syntax/links';
import { escapeHtml, wikiAttribute } from './markup';
import type { Formulas } from './maths/formulas';
import { pictureStandIn } from './pictures';

// U+FDD0 and U+FDD1 are set aside for a program's private use. A placeholder has punctuation at
// the same ends as its source, so that emphasis around it pairs as it would have.
const PLACEHOLDER = /(#{6} )?(?:<|&lt;|&#60;)\ufdd0(\d+)(?:>|&gt;|&#62;)|#\ufdd0(\d+)\ufdd1/g;
/** A callout's title is one line that nothing continues, which to marked is a heading. */
const AS_TITLE = '###### ';
const TITLE = /^#{6} <\ufdd0(\d+)>/;

interface Piece {
  at: number;
  source: string;
  /** A formula's is made when it is drawn, by when KaTeX has loaded. */
  html: string | (() => string);
  callout?: Callout;
}

function checkbox({ label, done }: Task, index: number, live: boolean): string {
  // The sanitizer drops an attribute that could end a comment.
  const name = escapeHtml(plainLine(`# ${label}`).replace(/(--!?|\])>/g, '$1›') || 'Task');
  const state = `${live ? `data-task="${index}"` : 'disabled'}${done ? ' checked' : ''}`;
  return `<input type="checkbox" aria-label="${name}" ${state}>`;
}

function wikiLink(link: WikiLink, live: boolean): string {
  if (isAttachment(link)) return `<span class="absent">${escapeHtml(link.target)}</span>`;
  const label = escapeHtml(link.label);
  return live ? `<a href="#" data-wiki="${wikiAttribute(link.target)}">${label}</a>` : label;
}

function piecesOf(span: Span, source: string, live: boolean, formulas: Formulas): Piece[] {
  const whole = (html: Piece['html']) => [{ at: span.from, source, html }];
  switch (span.kind) {
    case 'tag':
      return whole(live ? `<a href="#" data-tag="${span.name}">${source}</a>` : source);
    case 'wiki': {
      const picture = pictureLinkOf(span, source);
      if (!picture) return whole(wikiLink(span.link, live));
      return whole(pictureStandIn(picture.target, picture.name, picture.width));
    }
    case 'maths': {
      const tex = source.slice(span.marks[0], -span.marks[1]);
      return whole(() => formulas.html(tex, span.display, source));
    }
    case 'callout':
      return [{ at: span.from, source, html: '', callout: span }];
    case 'highlight':
      return [
        { at: span.from, source: '==', html: '<mark>' },
        { at: span.to - 2, source: '==', html: '</mark>' },
      ];
    default:
      return [];
  }
}

/** The bars that the readers keep within a cell, where marked would part it. */
function barsWithinCells(row: Passage): Piece[] {
  return cellsOfRow(row).flatMap(({ at, text }) =>
    Array.from(text.matchAll(/(?<!\\)\|/g), ({ index }) => ({
      at: at + index,
      source: '|',
      html: '|',
    })),
  );
}

/** `live` adds what only the preview can act on: enabled boxes, tags and links to notes. */
export class Placeholders {
  /** The note with placeholders in it. */
  readonly text: string;
  readonly hasMaths: boolean;
  private readonly pieces: Piece[];

  constructor(note: string, live: boolean, formulas: Formulas) {
    const text = note.replaceAll('\ufdd0', '\ufffd');
    const pieces: Piece[] = findTasks(text).map((task, index) => ({
      at: task.at,
      source: task.box,
      html: checkbox(task, index, live),
    }));
    const definitions = definitionsIn(text);
    for (const passage of passagesOf(text)) {
      for (const span of spansOf(passage, definitions)) {
        const source = passage.text.slice(span.from - passage.at, span.to - passage.at);
        pieces.push(...piecesOf(span, source, live, formulas));
      }
      // A heading would lose the `#` that it ends with.
      if (passage.block.callout && /#\s*$/.test(passage.text)) {
        pieces.push({ at: passage.at + passage.text.length, source: '', html: '' });
      }
      if (passage.block.kind !== 'table') continue;
      for (const bar of barsWithinCells(passage)) pieces.push(bar);
    }
    // A bar inside a wiki link goes with the link.
    let end = 0;
    this.pieces = pieces
      .sort((a, b) => a.at - b.at)
      .filter(({ at, source }) => at >= end && (end = at + source.length));
    this.hasMaths = this.pieces.some(({ html }) => typeof html === 'function');
    const swaps = this.pieces.map(({ at, source, callout }, index): Splice => {
      const insert = source[0] === '#' ? `#\ufdd0${index}\ufdd1` : `<\ufdd0${index}>`;
      return { at, remove: source.length, insert: callout ? AS_TITLE + insert : insert };
    });
    this.text = applyInOrder(text, swaps);
  }

  /** For escaped text between tags, never for an attribute. */
  draw(html: string): string {
    return this.replace(html, ({ html }) => (typeof html === 'string' ? html : html()));
  }

  /** The callout that a quote with this content is, and the content after its mark. */
  calloutOf(quote: string): (Callout & { rest: string }) | undefined {
    const [mark = '', index] = TITLE.exec(quote.trimStart()) ?? [];
    const callout = index ? this.pieces[Number(index)]?.callout : undefined;
    return callout && { ...callout, rest: quote.trimStart().slice(mark.length) };
  }

  /** Puts back what was written. */
  restore(text: string, escape = (source: string) => source): string {
    return this.replace(text, (piece) => escape(piece.source));
  }

  private replace(text: string, replacement: (piece: Piece) => string): string {
    return text.replace(
      PLACEHOLDER,
      (_placeholder, hashes = '', index?: string, tagIndex?: string) => {
        const piece = this.pieces[Number(index ?? tagIndex)];
        return (piece?.callout ? '' : hashes) + (piece ? replacement(piece) : '');
      },
    );
  }
}
