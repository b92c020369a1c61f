import { type Call, DEFAULT_WEIGHTS, type Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { type Stay, StayBook } from './brute-force-stays.js';
import { randomScenario, type ScenarioShape } from './random-scenario.js';

export interface Optimum {
  /** As few as any plan leaves out. */
  unplaced: number;
  cost: number;
  stays: Stay[];
}

/** Far more than any plan of a random scenario costs. */
const UNPLACED_COST = 1e6;

/**
 * The best plan, by trying every start, place and crane count within `slots`. It knows nothing of the compiled problem. Undefined if the
 * pins cannot all hold, a berthed vessel is stranded, or it takes more than `tries`.
 */
export function bruteForce(scenario: Scenario, slots = 32, tries = Infinity): Optimum | undefined {
  const book = new StayBook(scenario);
  const required = (call: Call) => call.berthed !== undefined || call.pin !== undefined;
  const slotHours = book.slotMs / 3_600_000;
  /** No stay from this step on costs less. */
  const costFrom = ({ costs, berthed, eta }: Call, step: number) => {
    const weights = { ...(scenario.terminal.costs ?? DEFAULT_WEIGHTS), ...costs };
    if (berthed) return (weights.alongsidePerHour ?? 0) * step * slotHours;
    return (
      (weights.waitPerHour ?? 0) *
      Math.max(0, step - (Date.parse(eta) - book.firstMs) / book.slotMs) *
      slotHours
    );
  };
  const soloCost = (call: Call) => {
    let least = UNPLACED_COST;
    for (let step = 0; step < slots && costFrom(call, step) < least; step++)
      least = Math.min(least, book.staysOf(call, step)[0]?.cost ?? least);
    return least;
  };
  const calls = scenario.calls.toSorted((a, b) => Number(required(b)) - Number(required(a)));
  const soloCosts = calls.map(soloCost);

  if (calls.some((call, at) => required(call) && soloCosts[at] === UNPLACED_COST)) return undefined;

  let tried = 0;
  let best: { cost: number; stays: Stay[] } | undefined;
  const search = (depth: number, stays: Stay[], cost: number): void => {
    const atLeast = soloCosts.slice(depth + 1).reduce((sum, solo) => sum + solo, cost);
    const room = () => (tried > tries ? -Infinity : (best?.cost ?? Infinity) - 1e-7 - atLeast);
    if (depth === calls.length) best = { cost, stays };
    else {
      const call = calls[depth];
      for (
        let step = 0;
        step < slots && Math.max(soloCosts[depth], costFrom(call, step)) < room();
        step++
      ) {
        for (const stay of book.staysOf(call, step)) {
          if (stay.cost >= room()) break;
          tried++;
          if (!stays.some((other) => collide(stay, other)) && book.serve([...stays, stay]))
            search(depth + 1, [...stays, stay], cost + stay.cost);
        }
      }
      if (!required(call) && UNPLACED_COST < room()) search(depth + 1, stays, cost + UNPLACED_COST);
    }
  };
  search(0, [], 0);
  if (!best || tried > tries) return undefined;

  const { stays } = best;
  const unplaced = calls
    .filter((call) => !stays.some((stay) => stay.call === call))
    .map(({ id }) => ({ call: id }));
  const { faults, cost } = verifyPlan(scenario, {
    assignments: book.assignmentsOf(stays)!,
    unplaced,
    warnings: [],
  });
  if (faults.length > 0) throw new Error(`brute force broke a rule: ${faults.join('; ')}`);
  return { unplaced: unplaced.length, cost, stays };
}

function collide(a: Stay, b: Stay): boolean {
  if (a.quay !== b.quay || (a.call.berthed && b.call.berthed)) return false;
  return a.start < b.end && b.start < a.end && a.lowM < b.takenToM && b.lowM < a.takenToM;
}

/** A random scenario whose pins all hold and that brute force soon solves, with its optimum. */
export function solvedScenario(
  seed: number,
  shape?: ScenarioShape,
): { scenario: Scenario; optimum: Optimum } {
  for (let draw = 0; ; draw++) {
    const scenario = randomScenario(seed * 100 + draw, shape);
    const optimum = bruteForce(scenario, 32, 40_000);
    if (optimum) return { scenario, optimum };
  }
}
