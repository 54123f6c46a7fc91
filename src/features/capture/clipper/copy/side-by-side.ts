// The children of a flex box or a grid are all blocks by their style. Only their places on the
// page tell a row of labels from a stack of lines.
import { asSpan, MEANT_BLOCKS } from './looks';

export interface Label {
  box: DOMRect;
  fontSize: number;
}

export const arrangesChildren = ({ display }: CSSStyleDeclaration): boolean =>
  /flex|grid|table-row$|^(inline-)?table$/.test(display);

/** Where a child's words are, if they are no more than one line. */
export function labelOf(child: Node): Label | undefined {
  const element = child.nodeType === Node.ELEMENT_NODE ? (child as Element) : undefined;
  if (element?.matches(MEANT_BLOCKS) || element?.querySelector(`${MEANT_BLOCKS}, br`))
    return undefined;
  const styled = element ?? child.parentElement;
  const range = child.ownerDocument?.createRange();
  if (!styled || !range) return undefined;
  range.selectNodeContents(child);
  const box = range.getBoundingClientRect();
  const fontSize = Number.parseFloat(getComputedStyle(styled).fontSize);
  return box.height > 0 && box.height < 2.2 * fontSize ? { box, fontSize } : undefined;
}

/** What stands between two labels: nothing within a word, a space within a row, or a line break. */
export function gapBetween(first: Label, second: Label): '' | ' ' | '\n' {
  const [a, b] = [first.box, second.box];
  const shared = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  if (shared < Math.min(a.height, b.height) / 2) return '\n';
  // "$5" and its cents in smaller type touch, and are still not "$599".
  const touch = Math.max(b.left - a.right, a.left - b.right) < 1;
  return touch && first.fontSize === second.fontSize ? '' : ' ';
}

/** The copy of a label, without the blocks that it is made of. */
export function inOneLine(copy: Element): Element {
  for (const inner of [...copy.querySelectorAll('div, [style*=": block"]')].reverse()) {
    inner.before(' ');
    inner.after(' ');
    inner.removeAttribute('style');
    if (inner.localName === 'div') inner.replaceWith(asSpan(inner));
  }
  copy.removeAttribute('style');
  return asSpan(copy);
}
