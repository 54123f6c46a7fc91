/** Kept though it is not shown: the source of a formula. */
const KEPT_UNSEEN = 'math, math *, :has(> math)';

function textWithin(node: Text, range?: Range): string {
  const end = node === range?.endContainer ? range.endOffset : node.length;
  return node.data.slice(node === range?.startContainer ? range.startOffset : 0, end);
}

function isUnseen(element: Element): boolean {
  const { display, visibility, position, width, height } = getComputedStyle(element);
  const forScreenReaders = position === 'absolute' && width === '1px' && height === '1px';
  return (
    (display === 'none' || visibility === 'hidden' || forScreenReaders) &&
    !element.matches(KEPT_UNSEEN)
  );
}

/**
 * Copies what the reader sees into a document with no window, where nothing loads or runs. Only
 * the live page knows what its style sheets hide and what its components show.
 */
export function visibleCopy(node: Node, inert: Document, range?: Range): Node | undefined {
  if (range && !range.intersectsNode(node)) return undefined;
  if (node instanceof Text) return inert.createTextNode(textWithin(node, range));
  if (!(node instanceof Element) || isUnseen(node)) return undefined;

  const isSlot = node instanceof HTMLSlotElement;
  const copy = isSlot ? inert.createDocumentFragment() : inert.importNode(node, false);
  // A range cannot say what it covers inside a component.
  const shown = range ? node : (node.shadowRoot ?? node);
  for (const child of isSlot ? node.assignedNodes({ flatten: true }) : shown.childNodes) {
    const childCopy = visibleCopy(child, inert, range);
    if (childCopy) copy.appendChild(childCopy);
  }
  return copy;
}
