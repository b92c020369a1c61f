import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { firstOpenStart, nextEnd, stayCost, straightUntil } from '../problem/stay.js';
import { Solution } from '../schedule/solution.js';

/** What an overrun counts, in cost scales. It grows for as long as overruns remain. */
const LEAST_PENALTY = 4;
const PENALTY_GROWTH = 1.25;
const MOST_PENALTY = 64;
const REQUIRED_PENALTY = 1000;

const READY = 0;
const STAY = 1;
const LINEAR_UNTIL = 2;
const OWNER = 3;

/**
 * For work without cranes: when a call starts and what it costs, once the vessel ahead of it has
 * left. The neighbourhoods that reorder share it. An option is one place of one call, numbered
 * across all calls. A stay past a deadline or a pin is allowed, at a penalty for each slot.
 */
export class QueueTiming {
  /** Call `i` has the options from `firstOption[i]` up to `firstOption[i + 1]`. */
  readonly firstOption: Int32Array;
  /** Results of `serve`. The end includes the turnover, so the next vessel can start then. */
  start = 0;
  end = 0;
  private penalty = LEAST_PENALTY;
  private overran = false;
  private readonly slots: Int32Array;
  private readonly lines: Float64Array;
  private readonly solution: Solution;

  constructor(
    private readonly problem: Problem,
    private readonly scale: number,
  ) {
    const { calls } = problem;
    this.firstOption = new Int32Array(calls.length + 1);
    for (const { index, places } of calls)
      this.firstOption[index + 1] = this.firstOption[index] + places.count;
    this.slots = new Int32Array(4 * this.firstOption[calls.length]);
    this.lines = new Float64Array(2 * this.firstOption[calls.length]);
    this.solution = new Solution(problem);
  }

  /** A call is ready at its ETA, or at its start in `solution` if that is sooner. */
  load(solution: Solution): void {
    if (this.overran) this.penalty = Math.min(MOST_PENALTY, this.penalty * PENALTY_GROWTH);
    for (const call of this.problem.calls) {
      const started = solution.place[call.index] === UNPLACED ? NEVER : solution.start[call.index];
      const ready = Math.max(
        call.earliestStart,
        Math.min(started, Math.ceil(call.eta), call.latestStart),
      );
      for (let place = 0; place < call.places.count; place++) this.describe(call, place, ready);
    }
  }

  readyAt(option: number): number {
    return this.slots[4 * option + READY];
  }

  stayAt(option: number): number {
    return this.slots[4 * option + STAY];
  }

  ownerOf(option: number): number {
    return this.slots[4 * option + OWNER];
  }

  /** The cost of an option whose place is free from slot `free`. Sets `start` and `end`. */
  serve(option: number, free: number): number {
    const { slots } = this;
    const ready = slots[4 * option + READY];
    const start = free > ready ? free : ready;
    if (start > slots[4 * option + LINEAR_UNTIL]) return this.serveInFull(option, start);
    this.start = start;
    this.end = start + slots[4 * option + STAY];
    return this.lines[2 * option] + this.lines[2 * option + 1] * start;
  }

  /** Begins a solution, to which `record` adds each call. */
  blank(): Solution {
    this.solution.place.fill(UNPLACED);
    this.solution.cost.fill(0);
    this.overran = false;
    return this.solution;
  }

  /** Adds a stay unless it overruns. False if that leaves a required call out. */
  record(option: number, start: number, clear: number): boolean {
    const call = this.problem.calls[this.ownerOf(option)];
    const end = clear - call.turnoverSlots;
    if (start > call.latestStart || end > call.latestEnd) {
      this.overran = true;
      return !call.required;
    }
    this.solution.setStay(call.index, option - this.firstOption[call.index], start, end, 0);
    return true;
  }

  private serveInFull(option: number, from: number): number {
    const call = this.problem.calls[this.ownerOf(option)];
    const place = option - this.firstOption[call.index];
    const stay = call.places.shortestStay[place];
    let start = firstOpenStart(this.problem, call, place, from, stay);
    let end = nextEnd(call, start + stay);
    if (start === NEVER || end > call.latestEnd) {
      start = Math.max(from, call.latestStart + 1);
      this.start = start;
      this.end = start + this.stayAt(option);
      const penalty = this.scale * (call.required ? REQUIRED_PENALTY : this.penalty);
      return (
        stayCost(call, place, start, start + stay, 0) +
        penalty * (1 + (start - call.latestStart) / stay)
      );
    }
    let cost = stayCost(call, place, start, end, 0);
    const kept = call.previousStart | 0;
    if (
      place === call.previousPlace &&
      kept > start &&
      firstOpenStart(this.problem, call, place, kept, stay) === kept
    ) {
      const keptEnd = nextEnd(call, kept + stay);
      const keptCost = stayCost(call, place, kept, keptEnd, 0);
      if (keptCost <= cost && keptEnd <= call.latestEnd) {
        start = kept;
        end = keptEnd;
        cost = keptCost;
      }
    }
    this.start = start;
    this.end = end + call.turnoverSlots;
    return cost;
  }

  /**
   * Finds the range of starts in which nothing gets in the way and cost is a straight line, which
   * `serve` then handles quickly.
   */
  private describe(call: CompiledCall, place: number, callReady: number): void {
    const option = this.firstOption[call.index] + place;
    const stay = call.places.shortestStay[place];
    const open = firstOpenStart(this.problem, call, place, callReady, stay);
    const ready = open === NEVER ? callReady : open;
    let lastEnd = Math.min(
      call.latestEnd,
      straightUntil(call.endRamps, ready + stay),
      straightUntil(call.startRamps, ready) + stay,
    );
    const closures = this.problem.closureSets[call.places.closureSet[place]];
    for (let at = 0; at < closures.length; at += 2)
      if (closures[at + 1] > ready) lastEnd = Math.min(lastEnd, closures[at]);
    const bends =
      (call.changeCost > 0 && ready <= call.previousStart) ||
      call.berthingTide !== null ||
      call.sailingTide !== null;
    this.slots[4 * option + READY] = ready;
    this.slots[4 * option + STAY] = stay + call.turnoverSlots;
    this.slots[4 * option + LINEAR_UNTIL] = bends
      ? -1
      : Math.min(call.latestStart, Math.floor(lastEnd) - stay);
    this.slots[4 * option + OWNER] = call.index;
    const cost = stayCost(call, place, ready, ready + stay, 0);
    const slope = stayCost(call, place, ready + 1, ready + 1 + stay, 0) - cost;
    this.lines[2 * option] = cost - slope * ready;
    this.lines[2 * option + 1] = slope;
  }
}
