/** The two ways in which Iris et al. 2017, section 5.3, give cranes to a stay. */

export interface CraneDemand {
  /** In single-crane slots. */
  work: number;
  minCranes: number;
  maxCranes: number;
  /** The work of each number of cranes in one slot. */
  rate: ArrayLike<number>;
}

/** Writes a count for each of `slots` slots, none above `free`. False if it finds no plan. */
export type CranePlanner = (
  demand: CraneDemand,
  free: ArrayLike<number>,
  slots: number,
  counts: Uint8Array,
) => boolean;

/**
 * The cheapest plan on an empty quay, which has only the counts q and q + 1, with q + 1 as early as
 * it can be (Tables 2 and 3).
 */
export const basicPlan: CranePlanner = (
  { work, minCranes, maxCranes, rate },
  free,
  slots,
  counts,
) => {
  let level = minCranes;
  while (level < maxCranes && slots * rate[level + 1] < work) level++;
  let extras = Math.max(
    0,
    Math.ceil((work - slots * rate[level]) / (rate[level + 1] - rate[level])),
  );
  if (extras > 0 && level === maxCranes) return false;
  for (let slot = 0; slot < slots; slot++) {
    if (free[slot] < level) return false;
    counts[slot] = extras > 0 && free[slot] > level ? level + 1 : level;
    extras -= counts[slot] - level;
  }
  return extras === 0;
};

/**
 * Takes the slots from the scarcest up, and gives each an even share of the work that is left
 * (Tables 4 and 5).
 */
export const smarterPlan: CranePlanner = (
  { work, minCranes, maxCranes, rate },
  free,
  slots,
  counts,
) => {
  let needed = work;
  let remaining = slots;
  for (let possible = minCranes; possible <= maxCranes; possible++) {
    for (let slot = slots - 1; slot >= 0; slot--) {
      if (Math.min(free[slot], maxCranes) !== possible) continue;
      let target = minCranes;
      while (target < possible && rate[target] * remaining < needed) target++;
      counts[slot] = target;
      needed -= rate[target];
      remaining--;
    }
  }
  return remaining === 0 && needed <= 0;
};
