import type { CompiledCall } from '../problem/problem.js';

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
    const { places, waitRate, earlyRate, shiftRate, eta, due } = call;
    const lateRate = due < call.latestEnd ? call.lateRate : 0;
    const rates = [
      waitRate,
      earlyRate,
      shiftRate,
      lateRate,
      call.maxCranes > 0 ? call.craneSlotCost : 0,
    ];
    const offGrid = [
      (eta % 1) * waitRate,
      (eta % 1) * earlyRate,
      (call.previousStart % 1) * shiftRate,
      (due % 1) * lateRate,
    ];
    const once = [call.changeCost, call.penaltyAfter < call.latestEnd ? call.latePenalty : 0];
    const byPlace = [places.cost, places.costPerSlot].map((amounts) =>
      amounts.subarray(0, places.count),
    );
    if (
      ![...rates, ...offGrid, ...once].every(include) ||
      !byPlace.every((amounts) => amounts.every(include))
    )
      return 0;
  }
  return step / PARTS;
}

/** The least multiple of `step` that a cost of at least `bound` can be, allowing for rounding in sums as large as `scale`. */
export function roundUp(bound: number, step: number, scale = Math.abs(bound)): number {
  return step > 0 ? Math.max(bound, Math.ceil((bound - 1e-9 * scale) / step - 1e-6) * step) : bound;
}
