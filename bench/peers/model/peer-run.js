import {
  fcfs,
  nextEnd,
  placesClash,
  prepare,
  pushLater,
  Solution,
  toPlan,
  UnsupportedScenarioError,
} from './fairlead.js';

/** A second on a few of the calls, so that the engine has optimized the WebAssembly before the clock starts. */
export function warmUpOf(solve) {
  return async (scenario, task) => {
    const calls = scenario.calls
      .toSorted((a, b) => Date.parse(a.eta) - Date.parse(b.eta))
      .slice(0, 12);
    await solve(
      { ...scenario, calls },
      { ...task, timeLimitSeconds: 1, onProgress: () => undefined },
    );
  };
}

/** What both peers do around their solver: keep the clock, make the hint, and turn stays into plans. */
export class PeerRun {
  startedMs = performance.now();

  constructor(method, scenario, task) {
    this.method = method;
    this.task = task;
    this.prepared = prepare(scenario);
    this.problem = this.prepared.problem;
    const berthed = this.problem.calls
      .filter((call) => call.berthed)
      .map((call) => ({ ...call, berthed: false }));
    if (
      berthed.some((one, at) => berthed.slice(0, at).some((other) => placesClash(one, 0, other, 0)))
    ) {
      throw new UnsupportedScenarioError('two berthed vessels overlap, which its model forbids');
    }
    const firstCome = fcfs(this.prepared);
    const pushed = scenario.previous.length > 0 && pushLater(this.prepared);
    this.hint = pushed && pushed.isBetterThan(firstCome) ? pushed : firstCome;
    this.keep(this.hint, this.elapsedSeconds());
  }

  elapsedSeconds() {
    return (performance.now() - this.startedMs) / 1000;
  }

  remainingSeconds() {
    return Math.max(0.01, this.task.timeLimitSeconds - this.elapsedSeconds());
  }

  /**
   * Each stay is `{ call, place, start, counts }`, with the cranes in each slot of work. It sails as soon as it can.
   * A call that is not listed keeps its stay in `base`.
   */
  offer(stays, seconds = this.elapsedSeconds(), base = undefined) {
    const { craneRate, profileFrom } = this.problem;
    const solution = base?.clone() ?? new Solution(this.problem);
    for (const { call, place, start, counts = [] } of stays) {
      let slots = 0;
      for (let done = 0; slots < counts.length && done < call.places.work[place]; slots++)
        done += craneRate[counts[slots]];
      solution.cranes.set(counts.slice(0, slots), profileFrom[call.index]);
      const length = Math.max(
        call.places.shortestStay[place],
        call.mooringSlots + slots + call.unmooringSlots,
      );
      solution.setStay(call.index, place, start, nextEnd(call, start + length), slots);
    }
    if (solution.isBetterThan(this.best)) this.keep(solution, seconds);
  }

  keep(solution, seconds) {
    this.best = solution;
    this.task.onProgress(
      { seconds, cost: solution.totalCost(), unplaced: solution.unplacedCount() },
      this.plan(),
    );
  }

  /** A bound or a proof counts only if the model left out no plan that could be the best. */
  plan({ exact = false, bound = 0, optimal = false } = {}) {
    const figures = {
      method: this.method,
      seed: this.task.seed,
      seconds: this.elapsedSeconds(),
      iterations: 0,
      details: { exact },
    };
    const proven = optimal ? this.best.totalCost() : Number.isFinite(bound) ? bound : 0;
    return toPlan(this.prepared, this.best, exact ? proven : 0, figures);
  }
}
