// A browser tells a script that a `::before` shows a CSS counter, but not what it has counted to.
import { counterText } from '../../../../markdown/from-html/read/numbering';
import { unescaped } from './generated';

interface Counter {
  name: string;
  value: number;
  /** The parent of the box that made it, as a later sibling's counter takes its place. */
  parent: Element | null;
}

const CHANGE = /([^\s\d-]\S*|-[^\s\d]\S*) (-?\d+)/g;
const PART =
  /"((?:\\.|[^"\\])*)"|counter(s?)\(([^\s,)]+)(?:, "((?:\\.|[^"\\])*)")?(?:, ([\w-]+))?\)/g;

/** The counters of a box, from its parent's and those of the box before it. See CSS Lists 3. */
function countersOf(
  style: CSSStyleDeclaration,
  parent: Element | null,
  outer: Counter[],
  earlier: Counter[],
): Counter[] {
  const passedOn = earlier.filter(({ name }) => !outer.some((counter) => counter.name === name));
  let counters = passedOn.length > 0 ? [...outer, ...passedOn] : outer;
  for (const change of ['counterReset', 'counterIncrement', 'counterSet'] as const) {
    for (const [, name = '', amount] of style[change].matchAll(CHANGE)) {
      let counter = counters.findLast((it) => it.name === name);
      if (!counter || change === 'counterReset') {
        const replaced = counter?.parent === parent ? counter : undefined;
        counter = { name, value: 0, parent };
        counters = [...counters.filter((it) => it !== replaced), counter];
      }
      counter.value = Number(amount) + (change === 'counterIncrement' ? counter.value : 0);
    }
  }
  return counters;
}

/** Nothing if it needs a counter that no style made, such as the browser's own `list-item`. */
function textOf(content: string, counters: Counter[]): string | undefined {
  let text = '';
  for (const [, words, nests, name, joint = '', style] of content.matchAll(PART)) {
    const named = counters.filter((counter) => counter.name === name);
    if (words === undefined && (named.length === 0 || name === 'list-item')) return undefined;
    const numbers = named.slice(nests ? 0 : -1).map(({ value }) => counterText(value, style));
    text += unescaped(words ?? numbers.join(joint));
  }
  return text.trim();
}

export const showsCounter = ({ content, display }: CSSStyleDeclaration): boolean =>
  /counters?\(/.test(content) && display !== 'none';

/** Gives the counted text in front of an element, such as `4.` or `Part II:`. */
export type CountedText = (element: Element) => string | undefined;

/** Counting starts at the top of the page, and goes only as far as it is asked to. */
export function countedTextIn(page: Document): CountedText {
  const texts = new Map<Element, string | undefined>();

  function* count(
    element: Element,
    outer: Counter[],
    earlier: Counter[],
  ): Generator<void, Counter[]> {
    const style = getComputedStyle(element);
    if (style.display === 'none') return earlier;
    const own = countersOf(style, element.parentElement, outer, earlier);
    const before = getComputedStyle(element, '::before');
    const isDrawn = before.content !== 'none' && before.display !== 'none';
    let last = isDrawn ? countersOf(before, element, own, []) : [];
    const marker = style.display === 'list-item' && getComputedStyle(element, '::marker');
    if (showsCounter(before)) texts.set(element, textOf(before.content, last));
    else if (marker && showsCounter(marker)) texts.set(element, textOf(marker.content, own));
    yield;
    for (const child of element.children) last = yield* count(child, own, last);
    return own;
  }

  const counting = count(page.documentElement, [], []);
  return (element) => {
    while (!texts.has(element) && !counting.next().done);
    return texts.get(element);
  };
}
