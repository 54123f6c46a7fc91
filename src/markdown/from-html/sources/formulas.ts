// A formula is drawn twice, once for the eye and once for screen readers. Its TeX reads best.
import { all } from './elements';
import { texOf } from './mathml';

const DRAWN =
  '.katex-display, .katex, .mwe-math-element, mjx-container, :is(.math-inline, .math-block)[data-math]';
/** What a browser copies of Wikipedia's formulas is this picture alone. */
const PICTURE = 'img[class*=mwe-math-fallback-image]';
const SET_APART =
  '.katex-display, .math-block, [display=block], [display=true], .mwe-math-fallback-image-display';

function sourceOf(drawn: HTMLElement): string | null | undefined {
  const parts = drawn.querySelector('math');
  return (
    drawn.getAttribute('data-math') ??
    drawn.querySelector('annotation[encoding*=tex]')?.textContent ??
    parts?.getAttribute('alttext') ??
    (drawn.matches(PICTURE) ? drawn : drawn.querySelector(PICTURE))?.getAttribute('alt') ??
    (parts && texOf(parts))
  );
}

/** Leaves one `<math>` for each formula. */
export function readFormulas(root: HTMLElement): void {
  for (const drawn of all(root, `${DRAWN}, ${PICTURE}`)) {
    // A site may give such a class to all of a text that has formulas in it.
    if (!root.contains(drawn) || drawn.querySelector('p, li')) continue;
    const source = sourceOf(drawn)
      ?.replace(/(?<!\\)(?:\\ )+$/, '')
      .trim()
      .replace(/^\{\\(?:display|text)style (.*)\}$/s, '$1');
    if (!source) continue;
    const formula = root.ownerDocument.createElementNS(
      'http://www.w3.org/1998/Math/MathML',
      'math',
    );
    formula.setAttribute('alttext', source);
    formula.textContent = source;
    if (drawn.matches(`div, ${SET_APART}`) || all(drawn, SET_APART).length > 0) {
      formula.setAttribute('display', 'block');
    }
    drawn.replaceWith(formula);
  }
}
