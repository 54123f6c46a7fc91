// Wikipedia, and other sites that run MediaWiki. Its footnotes are read with all others.
import { all, removeAll, unwrap } from './elements';

const CONTROLS = '.mw-editsection, .mw-cite-backlink, .mw-jump-link';

/** Only styles part the whole number from the fraction: without them, 1½ would read "11⁄2". */
function readFractions(root: HTMLElement): void {
  for (const fraction of all(root, '.frac, .sfrac')) {
    const [above, below] = [fraction.querySelector('.num'), fraction.querySelector('.den')];
    if (!above || !below) continue;
    removeAll(fraction, '.sr-only');
    const before = fraction.ownerDocument.createRange();
    before.setStart(fraction, 0);
    before.setEndBefore(above);
    const whole = before
      .toString()
      .replace(/[\u200b\u2060]/g, '')
      .trim();
    // Stacked, a sum needs no brackets. In a line it does.
    const term = (part: Element) =>
      /[\s+−-]/.test(part.textContent.trim()) ? ['(', ...part.childNodes, ')'] : part.childNodes;
    fraction.replaceWith(whole && `${whole} `, ...term(above), '⁄', ...term(below));
  }
}

export function readWikipedia(root: HTMLElement): void {
  removeAll(root, CONTROLS);
  readFractions(root);
  // "[citation needed]" links to a page about editing.
  for (const link of all(root, 'sup.Inline-Template a')) unwrap(link);
}
