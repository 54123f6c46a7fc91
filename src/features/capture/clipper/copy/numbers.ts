// The numbers that a page's styles give to list items and headings, which its text may refer to.
import { HEADINGS, textsIn } from '../../../../markdown/from-html/sources/elements';
import { showsCounter, type CountedText } from './counters';
import { addStyle } from './looks';

const NUMBER = /^[([]?(\d{1,9})[.:)\]]?$/;

export function addNumber(
  copy: Element,
  element: Element,
  style: CSSStyleDeclaration,
  countedText: CountedText,
): void {
  const isItem = element.localName === 'li';
  if (!isItem && !element.matches(HEADINGS)) return;
  const isCounted = ['::before', '::marker'].some((part) =>
    showsCounter(getComputedStyle(element, part)),
  );
  const label = isCounted ? countedText(element) : undefined;
  const number = isItem ? NUMBER.exec(label ?? '')?.[1] : undefined;
  if (number) copy.setAttribute('value', number);
  // Markdown counts only 1, 2, 3, so any other label goes before the words.
  else if (label)
    textsIn(copy)
      .find(({ data }) => data.trim())
      ?.before(`${label} `);
  if (!isItem) return;

  const ownType = style.display === 'list-item' ? style.listStyleType : 'none';
  // Something inside the item may draw the count, which then most likely is its place in the list.
  const counts = isCounted || style.counterIncrement !== 'none';
  const type = number || (counts && ownType === 'none') ? 'decimal' : ownType;
  addStyle(copy, `list-style-type: ${label && !number ? 'none' : type}`);
}
