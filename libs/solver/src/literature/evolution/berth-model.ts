import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../../problem/problem.js';
import { berthIndexAt } from '../../problem/quay-layout.js';
import { firstOpenStart, nextStart, placesClash, stayCost } from '../../problem/stay.js';
import type { Solution } from '../../schedule/solution.js';
import { Objective } from '../parts/objective.js';
import { quickestCost, quickestEnd } from '../parts/quickest-stay.js';

/** For each berth, the calls that it serves, in order: the thesis's berth list. */
export type Queues = number[][];

/**
 * The problem as Barbosa 2018 sees it: berths that each serve a queue. A call on a hybrid quay
 * queues at the first berth that it takes. A continuous quay is cut into berths of the mean vessel
 * length. Berthed calls, and those with a pinned start, stay as the warm start has them.
 */
export class BerthModel {
  readonly problem: Problem;
  readonly objective: Objective;
  readonly berthCount: number;
  /** The calls to queue, in order of arrival. */
  readonly calls: number[];
  readonly fixed: number[];
  /** For each call, the berths that it can use. */
  readonly allowed: number[][];
  /** When each berth is left by the vessel that is berthed there. */
  readonly opensAt: Int32Array;
  /** No queue affects another, so a queue's price is its true cost. Otherwise it is an estimate. */
  readonly separable: boolean;
  /**
   * Set by `serve`. A call that cannot be served starts at NEVER, and leaves the berth as it found
   * it.
   */
  servedStart = 0;
  servedEnd = 0;
  /** Both have a row of berths for each call. */
  private readonly places: Int32Array;
  private readonly arrivals: Int32Array;
  private readonly quays: { firstBerth: number; berths: number }[] = [];

  constructor(start: Solution) {
    const problem = (this.problem = start.problem);
    const { quays } = problem.scenario.terminal;
    this.objective = new Objective(start);
    const lengthsM = problem.calls.flatMap(({ source }) => source.vessel?.lengthM ?? []);
    const meanM = lengthsM.reduce((sum, lengthM) => sum + lengthM, 0) / lengthsM.length || Infinity;
    this.berthCount = 0;
    for (const quay of quays) {
      const berths =
        quay.berths?.length ?? Math.max(1, Math.floor(quay.lengthM / Math.max(meanM, quay.gridM)));
      this.quays.push({ firstBerth: this.berthCount, berths });
      this.berthCount += berths;
    }
    const placeable = this.objective.placeable.map((call) => problem.calls[call]);
    const isFixed = (call: CompiledCall) =>
      call.required && call.earliestStart === call.latestStart;
    const queued = placeable.filter((call) => !isFixed(call)).sort((a, b) => a.eta - b.eta);
    this.fixed = placeable.filter(isFixed).map(({ index }) => index);
    this.calls = queued.map(({ index }) => index);
    this.places = new Int32Array(problem.calls.length * this.berthCount).fill(UNPLACED);
    this.arrivals = new Int32Array(this.places.length);
    this.opensAt = new Int32Array(this.berthCount);
    this.allowed = problem.calls.map(() => []);
    const berthed = placeable.filter((call) => call.berthed);
    for (const call of queued) this.choosePlaces(call, berthed, start);
    const takesOneBerth = ({ places: { count, cellFrom, cellTo } }: CompiledCall) =>
      cellFrom.subarray(0, count).every((cell, place) => cellTo[place] === cell + 1);
    this.separable =
      quays.every(({ berths }) => berths) &&
      this.fixed.length === berthed.length &&
      queued.every((call) => call.maxCranes === 0 && takesOneBerth(call));
  }

  placeAt(call: number, berth: number): number {
    return this.places[call * this.berthCount + berth];
  }

  /**
   * When the call would like to start at a berth: its ETA, or its previous start where keeping that
   * is cheaper.
   */
  arrivalAt(call: number, berth: number): number {
    return this.arrivals[call * this.berthCount + berth];
  }

  berthOf({ places }: CompiledCall, place: number): number {
    const quay = this.problem.scenario.terminal.quays[places.quay[place]];
    const { firstBerth, berths } = this.quays[places.quay[place]];
    const positionM = places.positionM[place];
    return (
      firstBerth +
      (quay.berths
        ? berthIndexAt(quay, positionM)
        : Math.min(berths - 1, Math.round((berths * positionM) / quay.lengthM)))
    );
  }

  /** Serves a call as soon as it has arrived and the berth is free, and returns its cost. */
  serve(index: number, berth: number, freeFrom: number): number {
    const call = this.problem.calls[index];
    const at = index * this.berthCount + berth;
    const place = this.places[at];
    const start = firstOpenStart(
      this.problem,
      call,
      place,
      Math.max(freeFrom, this.arrivals[at]),
      call.places.shortestStay[place],
    );
    const end = quickestEnd(call, place, start);
    if (end > call.latestEnd) {
      this.servedStart = NEVER;
      this.servedEnd = freeFrom;
      return this.objective.penalty * (call.required ? this.calls.length : 1);
    }
    this.servedStart = start;
    this.servedEnd = end;
    return stayCost(call, place, start, end, call.places.fewestCraneSlots[place]);
  }

  /** The cost of a queue from position `from` on. It stops adding once it reaches `ceiling`. */
  price(
    queue: number[],
    berth: number,
    ceiling = Infinity,
    from = 0,
    freeFrom = this.opensAt[berth],
  ): number {
    let cost = 0;
    this.servedEnd = freeFrom;
    for (let at = from; at < queue.length && cost < ceiling; at++)
      cost += this.serve(queue[at], berth, this.servedEnd);
    return cost;
  }

  emptyQueues(): Queues {
    const queues: Queues = [];
    while (queues.length < this.berthCount) queues.push([]);
    return queues;
  }

  /** Takes the call's cheapest place in each berth. */
  private choosePlaces(call: CompiledCall, berthed: CompiledCall[], warmStart: Solution): void {
    const { problem, places, arrivals } = this;
    const within = (slot: number) =>
      Math.max(call.earliestStart, Math.min(call.latestStart, Math.ceil(slot)));
    const starts = [
      within(call.eta),
      ...(call.previousPlace >= 0 ? [within(call.previousStart)] : []),
    ];
    const least = new Float64Array(this.berthCount).fill(Infinity);
    for (let place = 0; place < call.places.count; place++) {
      const berth = this.berthOf(call, place);
      const at = call.index * this.berthCount + berth;
      for (const slot of starts) {
        const start = firstOpenStart(problem, call, place, slot, call.places.shortestStay[place]);
        const cost = start === NEVER ? Infinity : quickestCost(problem, call, place, start);
        if (places[at] !== UNPLACED && cost >= least[berth]) continue;
        if (places[at] === UNPLACED) this.allowed[call.index].push(berth);
        least[berth] = cost;
        places[at] = place;
        arrivals[at] = cost < Infinity ? slot : nextStart(call, call.earliestStart);
      }
    }
    for (const berth of this.allowed[call.index]) {
      for (const other of berthed) {
        if (placesClash(call, this.placeAt(call.index, berth), other, 0))
          this.opensAt[berth] = Math.max(this.opensAt[berth], warmStart.end[other.index]);
      }
    }
  }
}
