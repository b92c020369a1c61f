import type { CompiledCall } from '../problem/problem.js';
import { RAMP_FIELDS } from '../problem/stay.js';

/** Weights have a few decimals, and times are whole seconds. */
const PARTS = 3_600_000;

/** The largest amount of which every cost of these calls is a multiple, or 0 if there is none. */
export function costStep(calls: CompiledCall[]): number {
  let step = 0;
  let known = 0;
  const include = (amount: number): boolean => {
    if (amount === known) return true;
    known = amount;
    const parts = Math.abs(amount) * PARTS;
    let rest = Math.round(parts);
    if (parts > 2 ** 50 || Math.abs(parts - rest) > 1e-14 * parts + 1e-6) return false;
    while (rest > 0) [step, rest] = [rest, step % rest];
    return true;
  };
  for (const call of calls) {
    const { places, startRamps, endRamps, latestEnd } = call;
    const byCrane = call.maxCranes > 0 ? [call.craneSlotCost, call.stintCost] : [];
    const once = [call.changeCost, call.craneChangeCost, call.soonerEndCost];
    const byTime = [...rampAmounts(startRamps, Infinity), ...rampAmounts(endRamps, latestEnd)];
    const byPlace = [places.cost, places.costPerSlot];
    if (![...byTime, ...byCrane, ...once].every(include)) return 0;
    if (!byPlace.every((amounts) => amounts.every(include))) return 0;
  }
  return step / PARTS;
}

/**
 * The amounts of which the ramps' costs at whole slots are sums. A mark from `until` on is never
 * passed.
 */
function* rampAmounts(ramps: Float64Array, until: number): Generator<number> {
  for (let at = 0; at < ramps.length; at += RAMP_FIELDS) {
    const [mark, before, after, step] = ramps.slice(at, at + RAMP_FIELDS);
    if (mark < until) yield* [before, after, step, (mark % 1) * before, (mark % 1) * after];
  }
}

/**
 * The least multiple of `step` that a cost of at least `bound` can be, allowing for rounding in
 * sums as large as `scale`.
 */
export function roundUp(bound: number, step: number, scale = Math.abs(bound)): number {
  return step > 0 ? Math.max(bound, Math.ceil((bound - 1e-9 * scale) / step - 1e-6) * step) : bound;
}
