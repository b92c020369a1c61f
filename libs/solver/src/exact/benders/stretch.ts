import { Ascent } from '../../bound/ascent.js';
import { PRICED_SLOTS } from '../../bound/parameters.js';
import { Prices } from '../../bound/prices.js';
import type { StayList } from '../../bound/stay-list.js';
import { mayClash, mayCompete } from '../../problem/interaction.js';
import type { Problem } from '../../problem/problem.js';
import { stayAt, staysClash } from '../stay.js';
import type { Extent } from './extent.js';

/** Splits lists into stretches of quay and time that cannot affect each other. */
export function independentStretches(problem: Problem, extents: Extent[]): Extent[][] {
  const stretches = [];
  const waiting = new Set(extents);
  for (const first of waiting) {
    waiting.delete(first);
    const stretch = [first];
    for (const member of stretch)
      for (const other of waiting)
        if (interact(problem, member, other) && waiting.delete(other)) stretch.push(other);
    stretches.push(stretch);
  }
  return stretches;
}

function interact(problem: Problem, one: Extent, other: Extent): boolean {
  if (mayCompete(problem, one, other)) return true;
  if (!mayClash(one, other)) return false;
  if (one.list.count === 1) return anyClash(one.list, other.list);
  return other.list.count > 1 || anyClash(other.list, one.list);
}

function anyClash(single: StayList, list: StayList): boolean {
  const fixed = stayAt(single, 0);
  for (let stay = 0; stay < list.count; stay++)
    if (staysClash(fixed, stayAt(list, stay))) return true;
  return false;
}

/**
 * An ascent over just the slots of a stretch. It begins from the prices `from`, except on the rows
 * that the stretch cannot use: those outside its boxes and under the stays of `gone`. No price
 * falls below `outer`.
 */
export function ascentOver(
  stretch: Extent[],
  from: Prices,
  outer: Prices,
  gone: Extent[] = [],
): Ascent {
  const { rows } = from;
  const { stride, craneRows, problem } = rows;
  const firstSlot = Math.min(...stretch.map(({ start }) => start));
  const slots = Math.min(
    Math.max(...stretch.map(({ clear }) => clear)) - firstSlot,
    Math.floor(PRICED_SLOTS.mostPrices / stride),
  );
  const prices = new Prices(rows, firstSlot, slots);
  const copy = (source: Prices, start: number, end: number, rowFrom: number, rowTo: number) => {
    const { values } = prices;
    const stop = Math.min(end, firstSlot + slots);
    for (let slot = Math.max(start, firstSlot); slot < stop; slot++) {
      const offset = slot - source.firstSlot;
      const priced = offset >= 0 && offset < source.slots;
      for (let row = rowFrom; row < rowTo; row++)
        values[(slot - firstSlot) * stride + row] = priced
          ? source.values[offset * stride + row]
          : 0;
    }
  };
  if (outer.total > 0) copy(outer, firstSlot, firstSlot + slots, 0, stride);
  prices.sum();
  const ascent = new Ascent(prices);
  ascent.holdAbove();
  for (const { start, clear: end, cellFrom, cellTo, firstQuay, lastQuay, list } of stretch) {
    copy(from, start, end, cellFrom, cellTo);
    if (list.call.maxCranes === 0) continue;
    craneRows.forEach(({ quays }, row) => {
      const shared = quays.some((quay) => firstQuay <= quay && quay <= lastQuay);
      if (shared) copy(from, start, end, problem.cellCount + row, problem.cellCount + row + 1);
    });
  }
  for (const { start, clear: end, cellFrom, cellTo, list } of gone)
    if (list.count === 1 && !list.call.berthed) copy(outer, start, end, cellFrom, cellTo);
  ascent.restart(prices.values);
  return ascent;
}
