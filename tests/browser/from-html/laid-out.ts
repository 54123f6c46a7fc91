// What a reader sees of an element, from where the browser has put each character. It knows nothing
// of tags or styles that the converter interprets, beyond the computed look of a letter.

/** How a character follows the one before it. `up` and `down` touch it, but off its baseline. */
export type Joint = 'touch' | 'up' | 'down' | 'gap' | 'line';

export interface Seen {
  character: string;
  joint: Joint;
  bold: boolean;
  /** Whether it is italic or struck out; empty for a list's number or a box. */
  look: string;
  element: Element;
}

function shows(element: Element): boolean {
  if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true })) return false;
  for (let box: Element | null = element; box; box = box.parentElement) {
    const { overflow } = getComputedStyle(box);
    if (overflow === 'hidden' && box.clientHeight < 2) return false;
  }
  return true;
}

function jointOf(before: DOMRect | undefined, rect: DOMRect): Joint {
  if (!before) return 'line';
  const overlap = Math.min(before.bottom, rect.bottom) - Math.max(before.top, rect.top);
  if (overlap <= 0 || rect.left < before.right - 2) return 'line';
  if (rect.left - before.right >= 2) return 'gap';
  const baseline = ({ top, height }: DOMRect) => top + 0.8 * height;
  const rise = baseline(before) - baseline(rect);
  return rise > 1.5 ? 'up' : rise < -1.5 ? 'down' : 'touch';
}

function lookOf(element: Element) {
  const { fontWeight, fontStyle } = getComputedStyle(element);
  let struck = false;
  for (let box: Element | null = element; box; box = box.parentElement) {
    struck ||= getComputedStyle(box).textDecorationLine.includes('line-through');
  }
  return { bold: Number(fontWeight) >= 600, look: `${fontStyle} ${struck}` };
}

/** A list item's number is in its `data-marker`, as no script in a page can read it. */
export function laidOut(root: Element): Seen[] {
  const seen: Seen[] = [];
  const range = document.createRange();
  let before: DOMRect | undefined;
  const addDrawn = (text: string, element: Element) => {
    for (const [index, character] of [...text].entries()) {
      seen.push({ character, joint: index ? 'touch' : 'line', element, bold: false, look: '' });
    }
    before = undefined;
  };

  function read(element: Element): void {
    const start = seen.length;
    const number = /^-?\w+\./.exec(element.getAttribute('data-marker') ?? '');
    if (number) addDrawn(number[0], element);
    const afterMarker = seen.length;
    if (element instanceof HTMLInputElement && element.checkVisibility()) {
      addDrawn(element.checked ? '☑' : '☐', element);
    }
    if (element instanceof HTMLHRElement && element.checkVisibility()) addDrawn('―', element);
    for (const node of element.childNodes) {
      if (node instanceof Element) read(node);
      if (!(node instanceof Text) || !shows(element)) continue;
      const look = lookOf(element);
      for (const { 0: character, index } of node.data.matchAll(/\S/gu)) {
        range.setStart(node, index);
        range.setEnd(node, index + character.length);
        const rect = range.getBoundingClientRect();
        if (rect.width === 0 || rect.right < 0) continue;
        seen.push({ character, joint: jointOf(before, rect), element, ...look });
        before = rect;
      }
    }
    if (seen.length === afterMarker) seen.length = start;
  }

  read(root);
  return seen;
}
