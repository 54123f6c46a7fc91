// How an element looks, as plain data that can be stored and drawn again. No markup is parsed, so a
// text stays a text, and nothing in a copy can run or fetch anything.

export type ElementCopy = [
  tag: string,
  attributes: Record<string, string>,
  ...children: (ElementCopy | string)[],
];

const TAGS = /^(?:div|span|p|nav|button|input|progress|mark|bdi|svg|path)$/;
const ATTRIBUTES =
  /^(?:class|style|dir|role|type|placeholder|disabled|hidden|max|value|width|height|viewBox|fill|d|aria-(?:selected|pressed|expanded)|data-[\w-]+)$/;

const isKept = (name: string, value: string) =>
  ATTRIBUTES.test(name) && !(name === 'style' && /url\(|image-set\(/i.test(value));

/** An image becomes an empty box of its size. */
export function copyElement(element: Element): ElementCopy {
  const attributes: ElementCopy[1] = {};
  for (const { name, value } of element.attributes) {
    if (isKept(name, value)) attributes[name] = value;
  }
  if (element instanceof HTMLImageElement) {
    const { width, height } = element.getBoundingClientRect();
    const display = getComputedStyle(element).display === 'block' ? 'block' : 'inline-block';
    attributes.style = `display: ${display}; width: ${width}px; height: ${height}px`;
  }
  const children = [...element.childNodes].flatMap((child): (ElementCopy | string)[] => {
    if (child instanceof Element) return [copyElement(child)];
    return child instanceof Text && child.data ? [child.data] : [];
  });
  return [element.localName, attributes, ...children];
}

export function drawCopy([tag, attributes, ...children]: ElementCopy): HTMLElement {
  const element =
    tag === 'svg' || tag === 'path'
      ? document.createElementNS('http://www.w3.org/2000/svg', tag)
      : document.createElement(TAGS.test(tag) ? tag : 'div');
  for (const [name, value] of Object.entries(attributes)) {
    if (isKept(name, value)) element.setAttribute(name, value);
  }
  element.append(...children.map((child) => (Array.isArray(child) ? drawCopy(child) : child)));
  return element as HTMLElement;
}
