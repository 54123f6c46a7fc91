// A browser copies items 4 and 5 of a list as a list of two, which would count from 1.
import { retag, textsIn } from './sources/elements';

const OPENING_NUMBER = /^\s*(\d{1,9})[.)]\s+(\S+)/;

/** Takes from a paste's plain text what its HTML does not say about the list that it opens with. */
export function placeCopiedList(root: HTMLElement, plain: string): void {
  const words = textsIn(root).find(
    (text) => text.data.trim() && !text.parentElement?.matches('style'),
  );
  const item = words?.parentElement?.closest('ol:not([start], [reversed]) > li:not([value])');
  const list = item?.parentElement;
  if (!item || !list || !plain.trim()) return;
  const [opening, number] = OPENING_NUMBER.exec(plain) ?? [];
  const squeezed = (text: string) => text.replace(/\s/g, '');
  // The number may be the first of the item's own words, such as a year.
  if (opening && number && !squeezed(item.textContent).startsWith(squeezed(opening))) {
    if (item === list.firstElementChild) list.setAttribute('start', number);
    return;
  }
  // Hardly any list has one item, so this is a part of one, and 1 would be a guess.
  const isAlone = [...root.querySelectorAll('ol > li')].every((other) => item.contains(other));
  if (isAlone) {
    retag(item, 'div');
    retag(list, 'div');
  }
}
