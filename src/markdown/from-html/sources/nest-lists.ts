// Editors keep a list as a flat row of items that each state their level. This nests them.
import { all, create, moveContent } from './elements';

export interface Item {
  /** An `li` with the item's content, or a `p` that is more of an item above. */
  element: HTMLElement;
  level: number;
  /** A bullet has none. */
  number?: number;
  /** How the number is drawn, as a `list-style-type`. */
  numbering?: string;
}

function listFor(parent: Element, { number, numbering = 'decimal' }: Item): Element {
  const last = parent.lastChild === parent.lastElementChild ? parent.lastElementChild : null;
  const style = `list-style-type: ${numbering}`;
  const goesOn =
    number === undefined
      ? last?.localName === 'ul'
      : last?.getAttribute('style') === style &&
        Number(last.lastElementChild?.getAttribute('value')) + 1 === number;
  if (last && goesOn) return last;
  const list = create(parent, number === undefined ? 'ul' : 'ol');
  if (number !== undefined) {
    list.setAttribute('start', String(number));
    list.setAttribute('style', style);
  }
  return parent.appendChild(list);
}

/** Builds the lists in `holder`. An item goes under the nearest one above that it is deeper than. */
export function nestItems<Kind extends Item>(
  holder: Element,
  items: Kind[],
  isDeeper = (item: Kind, above: Kind) => item.level > above.level,
): void {
  const open: Kind[] = [];
  for (const item of items) {
    open.length = open.findLastIndex((above) => isDeeper(item, above)) + 1;
    const parent = open.at(-1)?.element ?? holder;
    if (item.element.localName !== 'li') {
      parent.append(item.element);
      continue;
    }
    listFor(parent, item).append(item.element);
    if (item.number !== undefined) item.element.setAttribute('value', String(item.number));
    open.push(item);
  }
}

/** The number that a browser gives each item of an `ol`. */
export function numbersIn(
  list: Element,
  counts?: (item: Element) => boolean,
): Map<Element, number> {
  const items = [...list.children].filter(
    (item) => item.localName === 'li' && (counts?.(item) ?? true),
  );
  const step = list.hasAttribute('reversed') ? -1 : 1;
  const stated = (element: Element, name: string, otherwise: number) => {
    const number = Number.parseInt(element.getAttribute(name) ?? '');
    return Number.isNaN(number) ? otherwise : number;
  };
  let number = stated(list, 'start', step < 0 ? items.length : 1) - step;
  return new Map(items.map((item) => [item, (number = stated(item, 'value', number + step))]));
}

function depthOf(item: Element): number {
  const list = item.parentElement?.closest('ul, ol');
  return list ? depthOf(list) + 1 : 0;
}

/**
 * Rebuilds lists that follow each other as one, by the level that each item states. An item that
 * states none keeps its depth. `parts` may also be elements that only wrap a list.
 */
export function renest(
  parts: HTMLElement[],
  describe: (item: HTMLElement) => Partial<Pick<Item, 'level' | 'numbering'>>,
): void {
  const [first] = parts;
  if (!first) return;
  const old = create(first, 'div');
  first.before(old);
  for (const part of parts) old.append(part);
  const numbers = new Map(all(old, 'ol').flatMap((list) => [...numbersIn(list)]));
  const found = all(old, 'li').map((element) => {
    const { level, numbering } = describe(element);
    const number = numbers.get(element);
    return { element, level: level || depthOf(element), numbering: numbering || undefined, number };
  });
  const items = found.map((item) => {
    item.element.remove();
    return { ...item, element: moveContent(item.element, create(old, 'li')) };
  });
  // The emptied lists go. One that holds words outside any item stays, and they with it.
  for (const holder of [old, ...items.map(({ element }) => element)]) {
    for (const list of all(holder, 'ul, ol')) if (!list.textContent.trim()) list.remove();
  }
  const lists = create(old, 'div');
  nestItems(lists, items);
  old.before(...lists.childNodes);
  if (!old.textContent.trim()) old.remove();
}
