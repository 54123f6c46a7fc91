import type { Cost } from './remote';

export const NO_COST: Cost = { bytes: 0, items: 0 };

export function total(costs: readonly Cost[]): Cost {
  return costs.reduce(
    (sum, { bytes, items }) => ({ bytes: sum.bytes + bytes, items: sum.items + items }),
    NO_COST,
  );
}

export function minus(a: Cost, b: Cost): Cost {
  return { bytes: a.bytes - b.bytes, items: a.items - b.items };
}

export function fits(cost: Cost, room: Cost): boolean {
  return cost.bytes <= room.bytes && cost.items <= room.items;
}
