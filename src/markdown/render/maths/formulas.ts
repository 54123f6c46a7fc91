import { escapeHtml } from '../markup';
import type { Typeset, Typesetter } from './typesetter';

/** An inline formula cannot wrap, so one with more TeX than this scrolls in a box of its own. */
const WIDE = 60;
/** The work that one note's formulas may take, in TeX tokens: about a second. */
const MOST_WORK = 300_000;

/** Draws the formulas of one note, in order. */
export class Formulas {
  private typesetter: Typesetter | undefined;
  private work = 0;

  /** KaTeX is loaded only for a note that has maths. */
  async load(): Promise<void> {
    const { Typesetter } = await import(/* webpackChunkName: "maths" */ './typesetter');
    this.typesetter = new Typesetter();
  }

  /** `source` is the formula with its marks, which is shown if it cannot be drawn. */
  html(tex: string, display: boolean, source: string): string {
    const result = this.typeset(tex, display);
    this.work += result.work;
    const shape = display ? ' display' : tex.length > WIDE ? ' wide' : '';
    if ('mathml' in result) return `<span class="maths${shape}" dir="ltr">${result.mathml}</span>`;
    const cause = `<span class="cause">${escapeHtml(result.cause)}</span>`;
    return `<span class="bad-maths"><code>${escapeHtml(source)}</code> ${cause}</span>`;
  }

  private typeset(tex: string, display: boolean): Typeset {
    if (!this.typesetter) throw new Error('a formula was drawn before maths had loaded');
    if (this.work > MOST_WORK) return { cause: 'This note has too much maths to draw', work: 0 };
    return this.typesetter.typeset(tex, display);
  }
}
