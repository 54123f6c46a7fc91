// Small moves on a page's elements, shared by the steps of every source.

export const HEADINGS = 'h1, h2, h3, h4, h5, h6';

export function all<Found extends Element = HTMLElement>(root: Element, selector: string): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

/** Those that are not inside another of their kind. */
export function outermost(root: Element, selector: string): HTMLElement[] {
  return all(root, selector).filter((element) => !element.parentElement?.closest(selector));
}

export function removeAll(root: Element, selector: string): void {
  for (const element of all(root, selector)) element.remove();
}

/** A new element in the document of `beside`. */
export function create(beside: Element, tag: string, ...content: (Node | string)[]): HTMLElement {
  const element = beside.ownerDocument.createElement(tag);
  element.append(...content);
  return element;
}

export function moveContent(from: Element, to: HTMLElement): HTMLElement {
  while (from.firstChild) to.append(from.firstChild);
  return to;
}

/** Puts a bare element of another kind in this one's place, with its content. */
export function retag(element: Element, tag: string): HTMLElement {
  const replacement = moveContent(element, create(element, tag));
  element.replaceWith(replacement);
  return replacement;
}

export function unwrap(element: Element): void {
  while (element.firstChild) element.before(element.firstChild);
  element.remove();
}

export function checkbox(beside: Element, checked: boolean): HTMLElement {
  const box = create(beside, 'input');
  box.setAttribute('type', 'checkbox');
  box.toggleAttribute('checked', checked);
  return box;
}

/** Read from the attribute, as `element.style` forgets what only Office knows, like `mso-list`. */
export function styleOf(element: Element, property: string): string {
  const style = element.getAttribute('style') ?? '';
  if (!style.includes(property)) return '';
  return new RegExp(`(?:^|;)\\s*${property}\\s*:([^;]*)`).exec(style)?.[1]?.trim() ?? '';
}

export function fontOf(element: Element | null): string {
  return element ? styleOf(element, 'font-family') || fontOf(element.parentElement) : '';
}

export const isBlank = (element: Element): boolean =>
  !element.textContent.trim() && !element.querySelector('img, math');

/** The element beside this one, unless words stand between them. */
export function neighbour(element: Element, side: 'previous' | 'next'): HTMLElement | undefined {
  const step = `${side}Sibling` as const;
  for (let node = element[step]; node; node = node[step]) {
    if (node.nodeType === Node.ELEMENT_NODE) return node as HTMLElement;
    if (node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim()) break;
  }
  return undefined;
}

/** Groups elements, given in their order, into those that directly follow each other. */
export function runsOf(elements: HTMLElement[]): HTMLElement[][] {
  const runs = new Map<Element | undefined, HTMLElement[]>();
  for (const element of elements) {
    const above = neighbour(element, 'previous');
    const run = runs.get(above) ?? [];
    runs.delete(above);
    run.push(element);
    runs.set(element, run);
  }
  return [...runs.values()];
}

export function textsIn(element: Element): Text[] {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}
