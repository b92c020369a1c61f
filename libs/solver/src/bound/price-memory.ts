import type { Prices } from './prices.js';

/**
 * Prices as plain data, by clock time and row name, so that they can be laid over a later scenario.
 * Any prices give a valid bound.
 */
export interface SavedPrices {
  firstMs: number;
  slotMs: number;
  names: string[];
  values: Float64Array;
}

export function savePrices({ rows, firstSlot, values }: Prices): SavedPrices {
  const { firstMs, slotMs } = rows.problem.clock;
  return {
    firstMs: firstMs + firstSlot * slotMs,
    slotMs,
    names: rows.names(),
    values: values.slice(),
  };
}

/** Sets the prices that `saved` has a match for. False if there is none. */
export function restorePrices(prices: Prices, saved: SavedPrices): boolean {
  const { rows, values } = prices;
  const { firstMs, slotMs } = rows.problem.clock;
  if (slotMs !== saved.slotMs) return false;
  const shift = (firstMs - saved.firstMs) / slotMs + prices.firstSlot;
  const stride = saved.names.length;
  const stop = Math.min(prices.slots, saved.values.length / stride - shift);
  const rowByName = new Map(saved.names.map((name, row) => [name, row]));
  rows.names().forEach((name, row) => {
    const old = rowByName.get(name);
    if (old === undefined) return;
    for (let slot = Math.max(0, -shift); slot < stop; slot++)
      values[slot * rows.stride + row] = saved.values[(slot + shift) * stride + old];
  });
  prices.sum();
  return prices.total > 0;
}
