/** Seeded randomness (mulberry32), so that a failing schedule can be run again. */
export class Chance {
  constructor(private state: number) {}

  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below = (limit: number) => Math.floor(this.next() * limit);
  between = (low: number, high: number) => low + this.below(high - low + 1);
  odds = (probability: number) => this.next() < probability;
  pick = <Item>(items: readonly Item[]) => items[this.below(items.length)];
  bytes = (count: number) => {
    const bytes = new Uint8Array(count);
    for (let at = 0; at < count; at++) bytes[at] = this.below(256);
    return bytes;
  };

  /** Text that deflate can shrink by a quarter at best, so it costs its length in the area. */
  noise = (length: number) =>
    Buffer.from(this.bytes(Math.ceil(length * 0.75)))
      .toString('base64')
      .slice(0, length);

  shuffle<Item>(items: readonly Item[]) {
    return items
      .map((item) => ({ item, order: this.next() }))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
  }

  weighted<Name extends string>(weights: Partial<Record<Name, number>>) {
    const entries = Object.entries(weights) as [Name, number][];
    let left = this.next() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    return entries.find(([, weight]) => (left -= weight) < 0)[0];
  }
}
