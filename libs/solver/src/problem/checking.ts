/**
 * The checking mode, which the tests turn on. It recomputes the cost that each move predicted, and
 * every solution that a method offers. It slows the search severalfold.
 */
export const CHECKING = process.env.FAIRLEAD_CHECK_SOLVER === '1';

/** Sums of many costs, taken in different orders, agree to far better than this share. */
const ROUNDING = 1e-7;

/** The solver has contradicted itself. No result of that solve can be trusted. */
export class SolverFault extends Error {
  override name = 'SolverFault';
}

export function checkCost(what: string, claimed: number, recomputed: number): void {
  if (Math.abs(claimed - recomputed) <= ROUNDING * (1 + Math.abs(recomputed))) return;
  throw new SolverFault(`${what} was taken to cost ${claimed}, but costs ${recomputed}`);
}

/** This check is always on, since a wrong bound would be published as a proof. */
export function checkBound(bound: number, cost: number): void {
  if (bound - cost <= ROUNDING * (1 + cost)) return;
  throw new SolverFault(`the bound ${bound} is above the cost of a valid plan, ${cost}`);
}
