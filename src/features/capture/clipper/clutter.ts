import { unwrap } from '../../../markdown/from-html/sources/elements';
import { FOOTNOTE_LINKS } from '../../../markdown/from-html/sources/footnotes';

const HEADINGS = ':is(h1, h2, h3, h4, h5, h6)';
const CONTROLS =
  '.headerlink, .sr-only:not([class*=not-sr-only]), .visually-hidden, .screen-reader-text, [role=tooltip]';

/** Takes out what only serves to get around the page, and would clutter a note. */
export function removeClutter(root: HTMLElement): void {
  for (const control of root.querySelectorAll(CONTROLS)) control.remove();
  // A footnote mark or a heading reads better than a link back into the page.
  for (const link of root.querySelectorAll(`:is(sup, ${HEADINGS}) a[href^="#"]`)) {
    if (link.matches(FOOTNOTE_LINKS)) continue;
    if (link.closest('sup') || /[\p{L}\p{N}]/u.test(link.textContent)) unwrap(link);
    else link.remove();
  }
  // A heading's id repeats its words, and Readability would drop "Community" or "Comments".
  for (const named of root.querySelectorAll(`${HEADINGS}[id], ${HEADINGS} [id], section[id]`)) {
    if (!named.matches('#comments')) named.removeAttribute('id');
  }
}
