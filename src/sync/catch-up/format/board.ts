import { total } from '../../cost';
import type { Cost } from '../../remote';
import { itemCost } from '../../remotes/area-format';
import { deviceOfKey, parseCard, type Card } from './card';
import { slotOfKey } from './slot';

/** More than anyone has devices. Each card is compared with every head in every pass. */
const MOST_CARDS = 32;

/** The catch-up's part of the area, as one listing found it. */
export interface Board {
  /** The valid cards, by device. */
  cards: Map<string, Card>;
  /** The devices whose cards are not valid. */
  damagedCards: string[];
  /** By number, and not validated: a slot is read once, when its turn is new. */
  slots: Map<number, unknown>;
  /** What those of these keys cost that are there. */
  costOf(keys: string[]): Cost;
}

export function readBoard(items: Record<string, unknown>): Board {
  const cards: [string, Card][] = [];
  const damagedCards: string[] = [];
  const slots = new Map<number, unknown>();
  for (const [key, value] of Object.entries(items)) {
    const device = deviceOfKey(key);
    const card = device && parseCard(value);
    if (card) cards.push([device, card]);
    else if (device) damagedCards.push(device);
    const index = slotOfKey(key);
    if (index !== undefined) slots.set(index, value);
  }
  cards.sort(([a, one], [b, other]) => other.at - one.at || (a < b ? -1 : 1));

  const costs = new Map<string, Cost>();
  function costOfKey(key: string): Cost {
    const cost = costs.get(key) ?? itemCost(key, items[key]);
    costs.set(key, cost);
    return cost;
  }
  return {
    cards: new Map(cards.slice(0, MOST_CARDS)),
    damagedCards,
    slots,
    costOf: (keys) => total(keys.filter((key) => key in items).map(costOfKey)),
  };
}

/** The turn that a slot claims to be of, or nothing. */
export function turnOf(slot: unknown): string {
  const turn = (slot as { turn?: unknown } | null | undefined)?.turn;
  return typeof turn === 'string' ? turn.slice(0, 20) : '';
}
