interface Link<Item> {
  item: Item;
  previous?: Link<Item>;
}

/** The most items that can stay, in the order given, so that their `place` rises too. */
export function longestInOrder<Item>(
  items: readonly Item[],
  place: (item: Item) => number,
): Item[] {
  // For each length, the chain of that length that ends lowest.
  const tails: Link<Item>[] = [];
  for (const item of items) {
    let low = 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      const tail = tails[middle];
      if (tail && place(tail.item) < place(item)) low = middle + 1;
      else high = middle;
    }
    tails[low] = { item, previous: tails[low - 1] };
  }
  const chain: Item[] = [];
  for (let link = tails.at(-1); link; link = link.previous) chain.push(link.item);
  return chain.reverse();
}
