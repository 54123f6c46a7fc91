// Word and Outlook write a list as paragraphs. Each has its level in `mso-list`, and opens with
// its bullet or number as text.
import { oneLine } from '../../../notes/syntax/plain-text';
import {
  all,
  checkbox,
  create,
  fontOf,
  HEADINGS,
  isBlank,
  moveContent,
  neighbour,
  runsOf,
  styleOf,
  textsIn,
} from './elements';
import { nestItems, type Item } from './nest-lists';

interface WordItem extends Item {
  /** Levels can be compared only within one of the document's lists. */
  list: string;
  /** In points. */
  indent: number;
}

const POINTS: Record<string, number> = { pt: 1, in: 72, cm: 28.35, mm: 2.835, px: 0.75, pc: 12 };
const LEVEL_INDENT = 36;
/** Indents that differ by less look like one. */
const LEAST_STEP = 9;
const BOX = /^\s*([☐☑☒])\s*/;
const NUMBER = /^(\d{1,9})[.)]?$/;
/** A lone "o" is the bullet of the second level. */
const isBullet = (marker: string) => marker === 'o' || !/[\p{L}\p{N}]/u.test(marker);

export const isWordBullet = (image: Element): boolean =>
  image.closest('span[style*=mso-list][style*=Ignore]') !== null;

function indentOf(paragraph: Element, level = 1): number {
  const [, size, unit = ''] = /^(-?[\d.]+)([a-z]*)/.exec(styleOf(paragraph, 'margin-left')) ?? [];
  return size ? Number(size) * (POINTS[unit] ?? 1) : level * LEVEL_INDENT;
}

/** The nodes between `<![if !supportLists]>` and `<![endif]>`, which are parsed as comments. */
function conditionalMarker(paragraph: Element): ChildNode[] {
  const comments = paragraph.ownerDocument.createTreeWalker(paragraph, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) {
    if (comments.currentNode.nodeValue !== '[if !supportLists]') continue;
    const nodes: ChildNode[] = [];
    for (let node = comments.currentNode.nextSibling; node; node = node.nextSibling) {
      if (node.nodeType === Node.COMMENT_NODE) return nodes;
      nodes.push(node);
    }
  }
  return [];
}

/** Takes the bullet or number out of a paragraph. A picture as a bullet gives an empty one. */
function takeMarker(paragraph: Element): string | undefined {
  const marked = all(paragraph, 'span').find((span) => styleOf(span, 'mso-list') === 'Ignore');
  const nodes = marked ? [marked] : conditionalMarker(paragraph);
  if (nodes.length === 0) return undefined;
  const font = fontOf(marked ?? paragraph);
  for (const node of nodes) node.remove();
  const marker = oneLine(nodes.map((node) => node.textContent).join(''));
  // Any one letter of a font of pictures is a bullet. A list that was bulleted keeps that font.
  const isPicture = /dings|^symbol/i.test(font) && !BOX.test(marker) && !/\d\S/.test(marker);
  return isPicture ? '' : marker;
}

/** A checklist has boxes for bullets, or a box control at the start of each paragraph. */
function takeBox(paragraph: Element, marker: string): HTMLElement | undefined {
  const first = textsIn(paragraph).find(({ data }) => data.trim());
  const box = BOX.exec(marker)?.[1] ?? BOX.exec(first?.data ?? '')?.[1];
  if (!box) return undefined;
  if (first && !BOX.test(marker)) first.data = first.data.replace(BOX, '');
  return checkbox(paragraph, box !== '☐');
}

function itemOf(paragraph: HTMLElement, marker: string): WordItem {
  const [, list = '', stated = 1] =
    /^(l\d+)\s+level(\d+)/.exec(styleOf(paragraph, 'mso-list')) ?? [];
  const [level, number] = [Number(stated), NUMBER.exec(marker)?.[1]];
  const box = takeBox(paragraph, marker);
  const element = create(paragraph, 'li', ...(box ? [box] : []));
  // Markdown can only count 1, 2, 3, and the text may refer to "(b)" or "4.2", so those are kept.
  if (!number && !isBullet(marker)) element.append(`${marker} `);
  moveContent(paragraph, element);
  const indent = indentOf(paragraph, level);
  return { element, level, list, indent, number: number ? Number(number) : undefined };
}

/** It lines up with the text of its item, and so counts as a step deeper than that. */
function continuationOf(paragraph: HTMLElement): WordItem {
  const element = moveContent(paragraph, create(paragraph, 'p'));
  return { element, level: Infinity, list: 'none', indent: indentOf(paragraph) + 1.5 * LEAST_STEP };
}

const isDeeper = (item: WordItem, above: WordItem) =>
  item.list === above.list && item.level !== above.level
    ? item.level > above.level
    : item.indent - above.indent >= LEAST_STEP;

function buildList(run: HTMLElement[], markers: Map<Element, string>): void {
  const items: WordItem[] = [];
  const paragraphs = run.slice(run.findIndex((paragraph) => markers.has(paragraph)));
  const [first] = paragraphs;
  if (!first || !markers.has(first)) return;
  const holder = create(first, 'div');
  for (const paragraph of paragraphs) {
    const marker = markers.get(paragraph);
    if (marker !== undefined) items.push(itemOf(paragraph, marker));
    else if (!isBlank(paragraph)) items.push(continuationOf(paragraph));
  }
  nestItems(holder, items, isDeeper);
  // Word writes a real list for the levels that it has left at their usual indent.
  const above = neighbour(first, 'previous');
  const goesOn = above?.matches('ul, ol') && items.every(({ level }) => level > 1);
  if (goesOn) above?.append(...holder.childNodes);
  else first.before(...holder.childNodes);
  for (const paragraph of paragraphs) paragraph.remove();
}

export function readWordLists(root: HTMLElement): void {
  const markers = new Map<Element, string>();
  for (const heading of all(root, HEADINGS)) {
    const marker = takeMarker(heading);
    if (marker && !isBullet(marker)) heading.prepend(`${marker} `);
  }
  const paragraphs = all(root, 'p');
  for (const paragraph of paragraphs) {
    // Several boxes in a line are choices, as in "☐ Yes ☐ No".
    const isTask = /^\s*[☐☑☒][^☐☑☒]+$/.test(paragraph.textContent) && !paragraph.closest('td, li');
    const marker = takeMarker(paragraph) ?? (isTask ? '' : undefined);
    if (marker !== undefined) markers.set(paragraph, marker);
  }
  // A list paragraph without a marker is more of the item above it.
  const inLists = paragraphs.filter(
    (paragraph) =>
      markers.has(paragraph) || /^MsoList(Paragraph|Continue)/.test(paragraph.className),
  );
  for (const run of runsOf(inLists)) buildList(run, markers);
}
