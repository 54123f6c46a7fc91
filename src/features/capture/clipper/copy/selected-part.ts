// What a selection covers, and what a part of a list or a table needs from the rest of it.

/** Firefox selects several ranges: one for each cell, or around what cannot be selected. */
export type Ranges = readonly Range[];

export function textWithin(node: Text, ranges: Ranges): string {
  return ranges
    .filter((range) => range.intersectsNode(node))
    .map((range) =>
      node.data.slice(
        node === range.startContainer ? range.startOffset : 0,
        node === range.endContainer ? range.endOffset : node.length,
      ),
    )
    .join('');
}

export const touches = (ranges: Ranges, node: Node): boolean =>
  ranges.some((range) => range.intersectsNode(node));

/**
 * The children that are touched, of a node that is. Asking a range about each would count its
 * siblings each time, which on a long page takes a minute.
 */
export function touchedChildren(parent: Node, ranges: Ranges): Node[] {
  const children = [...parent.childNodes];
  const touched = ranges
    .filter((range) => range.intersectsNode(parent))
    .flatMap(({ startContainer, startOffset, endContainer, endOffset }) => {
      const holding = (end: Node) =>
        parent.contains(end) ? children.findIndex((child) => child.contains(end)) : -1;
      const from = startContainer === parent ? startOffset : Math.max(0, holding(startContainer));
      const to = endContainer === parent ? endOffset : holding(endContainer) + 1 || children.length;
      return children.slice(from, to);
    });
  return [...new Set(touched)];
}

/** For a node that is touched: whether it is selected from end to end. */
export const coversWhole = (ranges: Ranges, node: Node): boolean =>
  ranges.every(
    (range) => !node.contains(range.startContainer) && !node.contains(range.endContainer),
  );

/** A selection made by three clicks ends at the start of the next block, which it does not mean. */
export function trimmed(range: Range): Range | undefined {
  const common = range.commonAncestorContainer;
  if (common.nodeType === Node.TEXT_NODE) return range.collapsed ? undefined : range;
  const shows = (node: Node) =>
    node.nodeType === Node.TEXT_NODE
      ? textWithin(node as Text, [range]).trim() !== ''
      : node.nodeType === Node.ELEMENT_NODE &&
        ((node as Element).matches('img, hr, input') || (node as Element).shadowRoot !== null);
  const edge = (node: Node, side: 'first' | 'last'): Node | undefined => {
    if (node !== common && shows(node)) return node;
    const children = touchedChildren(node, [range]);
    for (const child of side === 'first' ? children : children.reverse()) {
      const found = edge(child, side);
      if (found) return found;
    }
    return undefined;
  };
  const [first, last] = [edge(common, 'first'), edge(common, 'last')];
  if (!first || !last) return undefined;
  const inner = range.cloneRange();
  // The spaces that open a line of code are a part of it.
  const inCode = first.parentElement?.closest('pre');
  if (!first.contains(range.startContainer) && !inCode) inner.setStartBefore(first);
  if (!last.contains(range.endContainer)) inner.setEndAfter(last);
  return inner;
}

/** For each selected cell, how many columns to its left are those of cells that are not selected. */
export function columnsLeftOut(table: HTMLTableElement, ranges: Ranges): Map<Element, number> {
  const within = (part: Node): Node[] =>
    /^T[DH]$/.test(part.nodeName)
      ? [part]
      : (coversWhole(ranges, part) ? [...part.childNodes] : touchedChildren(part, ranges)).flatMap(
          within,
        );
  const selected = new Set(within(table));
  let leftmost = Infinity;
  const spannedUntil: number[] = [];
  const keptUntil: number[] = [];
  const gaps = new Map<Element, number[]>();
  for (const [row, { cells }] of [...table.rows].entries()) {
    let column = 0;
    let gap: number[] = [];
    for (const cell of cells) {
      for (; (spannedUntil[column] ?? 0) > row; column++) {
        if ((keptUntil[column] ?? 0) <= row) gap.push(column);
      }
      const isKept = selected.has(cell);
      if (isKept) {
        leftmost = Math.min(leftmost, column);
        gaps.set(cell, gap);
        gap = [];
      }
      for (const end = column + cell.colSpan; column < end; column++) {
        spannedUntil[column] = row + cell.rowSpan;
        if (isKept) keptUntil[column] = row + cell.rowSpan;
        else gap.push(column);
      }
    }
  }
  return new Map(
    [...gaps].map(([cell, gap]) => [cell, gap.filter((column) => column >= leftmost).length]),
  );
}
