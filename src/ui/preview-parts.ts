import { sanitize } from '../markdown/render/sanitize';
import type { PreviewPictures } from './preview-pictures';
import { unfoldAround } from './unfold-around';

export interface Decoration {
  /** Whether a remote image may load. */
  mayLoad(address: string): boolean;
  highlight?: (line: string) => [number, number][];
  pictures: PreviewPictures;
}

/** While a preview is open it is what gets printed, once `settled` says that it is whole. */
export const openPreview: { settled?: () => Promise<void> } = {};

/** How long to work on the page before letting it take keys and paint. */
const SLICE_MS = 10;

export function loadImage(button: HTMLElement): void {
  const image = Object.assign(document.createElement('img'), {
    alt: button.dataset.alt ?? '',
    referrerPolicy: 'no-referrer',
    src: button.dataset.image,
  });
  image.addEventListener('error', () => {
    button.textContent = `The image at ${button.dataset.image?.slice(0, 100)} did not load. Try again`;
    image.replaceWith(button);
  });
  button.replaceWith(image);
}

function markMatches(element: HTMLElement, highlight: NonNullable<Decoration['highlight']>): void {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  for (const node of nodes) {
    if (node.parentElement?.closest('math, .type, .cause')) continue;
    // From the end, so that the offsets still to be used keep their meaning.
    for (const [from, to] of highlight(node.data).toSorted(([a], [b]) => b - a)) {
      const range = new Range();
      range.setStart(node, from);
      range.setEnd(node, Math.min(to, node.length));
      range.surroundContents(Object.assign(document.createElement('mark'), { className: 'match' }));
    }
  }
}

export function fillPart(element: HTMLElement, html: string, decoration: Decoration): void {
  element.replaceChildren(sanitize(html));
  if (decoration.highlight) markMatches(element, decoration.highlight);
  decoration.pictures.draw(element);
  for (const button of element.querySelectorAll<HTMLElement>('[data-image]')) {
    const address = button.dataset.image ?? '';
    if (/^data:/i.test(address) || decoration.mayLoad(address)) loadImage(button);
  }
}

interface Part {
  html: string;
  element: HTMLElement;
  /** Which of its `details` the note itself opens. */
  written?: boolean[];
}

const foldsOf = ({ element }: Part) => [...element.querySelectorAll('details')];

/** Keeps the focus on a task, and what the reader has folded or unfolded. */
function refill(part: Part, html: string, decoration: Decoration): void {
  const { element, written = [] } = part;
  const { activeElement } = document;
  const focused = element.contains(activeElement) && activeElement?.getAttribute('data-task');
  const chosen = foldsOf(part).map(({ open }, at) => (open === written[at] ? undefined : open));
  fillPart(element, (part.html = html), decoration);
  part.written = foldsOf(part).map(({ open }) => open);
  foldsOf(part).forEach((fold, at) => (fold.open = chosen[at] ?? fold.open));
  element.querySelectorAll('.callout-body .match').forEach(unfoldAround);
  if (focused) element.querySelector<HTMLElement>(`[data-task="${focused}"]`)?.focus();
}

/** Keeps a container equal to a list of HTML parts, rebuilding only those that changed. */
export class PartList {
  private parts: Part[] = [];
  private turn = 0;

  constructor(private readonly container: HTMLElement) {}

  /** Makes the next `show` rebuild every part. */
  invalidate(): void {
    for (const part of this.parts) part.html = '';
  }

  clear(): void {
    this.turn++;
    this.parts = [];
    this.container.replaceChildren();
  }

  /** Resolves to false if a later call took over before the last part was built. */
  async show(htmls: readonly string[], decoration: Decoration): Promise<boolean> {
    const turn = ++this.turn;
    this.resize(htmls);
    let deadline = performance.now() + SLICE_MS;
    for (const [index, part] of this.parts.entries()) {
      const html = htmls[index] ?? '';
      if (part.html === html) continue;
      if (performance.now() > deadline) {
        await new Promise((resolve) => setTimeout(resolve));
        if (turn !== this.turn) return false;
        deadline = performance.now() + SLICE_MS;
      }
      refill(part, html, decoration);
    }
    return true;
  }

  /** Adds or removes parts just before the unchanged end, so that it stays where it is. */
  private resize(htmls: readonly string[]): void {
    const { parts } = this;
    const shorter = Math.min(parts.length, htmls.length);
    let tail = 0;
    while (tail < shorter && parts.at(-1 - tail)?.html === htmls.at(-1 - tail)) tail++;
    const at = shorter - tail;
    for (const { element } of parts.splice(at, parts.length - shorter)) element.remove();
    const next = parts[at]?.element ?? null;
    const added = Array.from({ length: htmls.length - shorter }, () => ({
      html: '',
      element: this.container.insertBefore(document.createElement('div'), next),
    }));
    parts.splice(at, 0, ...added);
  }
}
