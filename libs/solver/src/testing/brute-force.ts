import { type Call, DEFAULT_WEIGHTS, HOUR_MS, type Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { SharedRules, type TrialStay } from './brute-force-rules.js';
import { StayBook } from './brute-force-stays.js';
import { randomScenario, type ScenarioShape } from './random-scenario.js';

export interface Optimum {
  /** As few as any plan leaves out. */
  unplaced: number;
  cost: number;
  stays: TrialStay[];
  /** The plan itself, as the verifier takes it. */
  assignments: ReturnType<SharedRules['assignmentsOf']>;
}

/** Far more than any plan of a random scenario costs. */
const UNPLACED_COST = 1e6;

/** Asking the verifier takes about as long as this many tries of a stay beside others. */
const TRIES_PER_VERDICT = 10;

const isRequired = (call: Call) => call.berthed !== undefined || call.pin !== undefined;

/** A depth-first search over the calls' stays, pruned by what each call costs on an empty quay. */
class BruteForce {
  private readonly rules: SharedRules;
  private readonly book: StayBook;
  private readonly calls: Call[];
  private soloCosts: number[] = [];
  private tried = 0;
  private best?: Optimum;

  constructor(
    private readonly scenario: Scenario,
    private readonly slots: number,
    private readonly tries: number,
  ) {
    this.rules = new SharedRules(scenario);
    this.book = new StayBook(scenario, this.rules);
    this.calls = scenario.calls.toSorted((a, b) => Number(isRequired(b)) - Number(isRequired(a)));
  }

  run(): Optimum | undefined {
    this.soloCosts = this.calls.map((call) => this.soloCost(call));
    const isHopeless = (call: Call, at: number) =>
      isRequired(call) && this.soloCosts[at] === UNPLACED_COST;
    if (this.calls.some(isHopeless)) return undefined;
    this.place(0, [], 0);
    return this.gaveUp() ? undefined : this.best;
  }

  private gaveUp(): boolean {
    return this.tried + this.book.verified * TRIES_PER_VERDICT > this.tries;
  }

  private canImprove(cost: number): boolean {
    const { best } = this;
    return !this.gaveUp() && (!best || cost < best.cost + best.unplaced * UNPLACED_COST - 1e-7);
  }

  /** No stay from this step on costs less. */
  private costFrom({ costs, berthed, eta, proForma }: Call, step: number): number {
    const { terminal } = this.scenario;
    const weights = { ...(terminal.costs ?? DEFAULT_WEIGHTS), ...costs };
    const share = proForma && terminal.windows ? terminal.windows.offWindowShare : 1;
    const weight = (berthed ? weights.alongsidePerHour : weights.waitPerHour) ?? 0;
    const sinceMs = berthed ? this.rules.firstMs : Date.parse(eta);
    return (share * weight * Math.max(0, this.rules.msOf(step) - sinceMs)) / HOUR_MS;
  }

  private soloCost(call: Call): number {
    let least = UNPLACED_COST;
    for (let step = 0; step < this.slots && this.costFrom(call, step) < least; step++) {
      if (this.gaveUp()) break;
      least = Math.min(least, this.book.staysOf(call, step)[0]?.cost ?? least);
    }
    return least;
  }

  private place(depth: number, stays: TrialStay[], cost: number): void {
    if (depth === this.calls.length) return this.sail(stays, cost);
    const call = this.calls[depth];
    const ofOthers = this.soloCosts.slice(depth + 1).reduce((sum, solo) => sum + solo, cost);
    for (let step = 0; step < this.slots; step++) {
      const least = Math.max(this.soloCosts[depth], this.costFrom(call, step));
      if (!this.canImprove(ofOthers + least)) break;
      for (const stay of this.book.staysOf(call, step)) {
        if (!this.canImprove(ofOthers + stay.cost)) break;
        this.tried++;
        if (this.rules.fits(stay, stays)) this.place(depth + 1, [...stays, stay], cost + stay.cost);
      }
    }
    if (!isRequired(call) && this.canImprove(ofOthers + UNPLACED_COST)) {
      this.place(depth + 1, stays, cost + UNPLACED_COST);
    }
  }

  /** Where too many vessels move at once, tries each of those that sail as the one that waits. */
  private sail(stays: TrialStay[], cost: number): void {
    const crowded = this.rules.crowdedSailings(stays);
    if (crowded.length === 0) return this.judge(stays);
    for (const stay of crowded) {
      this.tried++;
      const longer = this.book.prolonged(stay);
      const others = stays.filter((other) => other !== stay);
      if (!longer || others.some((other) => this.rules.collide(longer, other))) continue;
      const longerCost = cost - stay.cost + longer.cost;
      if (this.canImprove(longerCost)) this.sail([...others, longer], longerCost);
    }
  }

  private judge(stays: TrialStay[]): void {
    const unplaced = this.calls
      .filter((call) => !stays.some((stay) => stay.call === call))
      .map(({ id }) => ({ call: id }));
    const assignments = this.rules.assignmentsOf(stays);
    const { faults, cost } = verifyPlan(this.scenario, { assignments, unplaced, warnings: [] });
    this.tried += TRIES_PER_VERDICT;
    if (faults.length > 0) throw new Error(`brute force broke a rule: ${faults.join('; ')}`);
    if (this.canImprove(cost + unplaced.length * UNPLACED_COST)) {
      this.best = { unplaced: unplaced.length, cost, stays, assignments };
    }
  }
}

/**
 * The best plan, by trying every start, place and gang within `slots`. It knows nothing of the
 * compiled problem. Undefined if the pins cannot all hold, a berthed vessel is stranded, or it
 * takes more than `tries`.
 */
export function bruteForce(scenario: Scenario, slots = 32, tries = Infinity): Optimum | undefined {
  return new BruteForce(scenario, slots, tries).run();
}

/** A random scenario whose pins all hold and that brute force soon solves, with its optimum. */
export function solvedScenario(
  seed: number,
  shape?: ScenarioShape,
): { scenario: Scenario; optimum: Optimum } {
  for (let draw = 0; ; draw++) {
    const scenario = randomScenario(seed * 100 + draw, shape);
    const optimum = bruteForce(scenario, 32, 60_000);
    if (optimum) return { scenario, optimum };
  }
}
