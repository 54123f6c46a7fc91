import { renderParts } from '../../src/markdown/render/render-parts';
import { sanitize } from '../../src/markdown/render/sanitize';

/** A note as the preview has it. */
export async function live(text) {
  const root = document.createElement('div');
  root.append(...(await renderParts(text, true)).map(sanitize));
  return root;
}

export const all = (root, selector) => [...root.querySelectorAll(selector)];

export const texts = async (text, selector) =>
  all(await live(text), selector).map((it) => it.textContent.trim());
