import type { Point } from './results.js';

type Quality = Pick<Point, 'cost' | 'unplaced'>;

/**
 * Reference costs are written with few decimals, so a smaller difference than this share is none.
 */
const TOLERANCE = 1e-7;

export function isBelow(cost: number, than: number): boolean {
  return cost < than - TOLERANCE * (1 + than);
}

/** It places more calls, or as many for less. */
export function isBetter(one: Quality, other: Quality): boolean {
  return one.unplaced === other.unplaced
    ? isBelow(one.cost, other.cost)
    : one.unplaced < other.unplaced;
}

export function bestOf<Item extends Quality>(items: Item[]): Item | undefined {
  return items.reduce<Item | undefined>(
    (best, item) => (!best || isBetter(item, best) ? item : best),
    undefined,
  );
}

/** As a share of `base`. Above a base of 0, any cost counts as 100%. */
export function gapTo(base: number, cost: number): number {
  if (!isBelow(base, cost) && !isBelow(cost, base)) return 0;
  return base > 0 ? (cost - base) / base : 1;
}

/** The best plan that a run had after this long. */
export function pointAt(trace: Point[], seconds: number): Point | undefined {
  return trace.findLast((point) => point.seconds <= seconds);
}
