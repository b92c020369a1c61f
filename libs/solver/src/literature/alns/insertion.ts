import type { CompiledCall } from '../../problem/problem.js';
import type { Random } from '../../random/random.js';
import { type Board, railKey } from '../../schedule/board.js';
import { Inserter } from '../../schedule/inserter.js';
import { type Guide, stayPolicy } from '../../schedule/stay-policy.js';
import { basicPlan, type CraneDemand, smarterPlan } from './crane-plans.js';

export const INSERTIONS = [
  { name: 'basic', planner: basicPlan, stochastic: false },
  { name: 'basic-stochastic', planner: basicPlan, stochastic: true },
  { name: 'smarter', planner: smarterPlan, stochastic: false },
  { name: 'smarter-stochastic', planner: smarterPlan, stochastic: true },
] as const;

/** Each use of a stochastic insertion draws the p of section 5.3 between this and 1. */
const LEAST_DETERMINISM = 0.25;

/**
 * Greedy insertion (section 5.3). The paper walks a stored list of assignments from the cheapest,
 * and looks at each with probability p. Here they are enumerated from the free gaps, and each is
 * vetoed with probability 1 - p or when the operator has no crane plan for it.
 */
export class GreedyInsertion implements Guide {
  private readonly inserter: Inserter;
  private readonly demand: CraneDemand;
  private readonly free: Uint8Array;
  private readonly counts: Uint8Array;
  private planner = smarterPlan;
  private determinism = 1;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const { craneRate, horizon } = board.problem;
    this.inserter = new Inserter(
      board,
      random,
      stayPolicy({ thorough: false, guide: this, guideWeight: 1 }),
    );
    this.demand = { work: 0.5, minCranes: 0, maxCranes: 0, rate: craneRate };
    this.free = new Uint8Array(horizon + 1);
    this.counts = new Uint8Array(horizon + 1);
  }

  use({ planner, stochastic }: (typeof INSERTIONS)[number]): void {
    this.planner = planner;
    this.determinism = stochastic
      ? LEAST_DETERMINISM + (1 - LEAST_DETERMINISM) * this.random.next()
      : 1;
  }

  /** False if it takes no assignment that costs less than `cutoff`. */
  insert(index: number, cutoff: number): boolean {
    if (!this.inserter.insert(index, cutoff)) return false;
    const call = this.board.problem.calls[index];
    if (hasPaperPlan(call)) this.applyPlan(call);
    return true;
  }

  priceOf(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
  ): number {
    if (this.determinism < 1 && !this.random.chance(this.determinism)) return Infinity;
    if (!hasPaperPlan(call)) return 0;
    const slots = this.readFree(call, place, start, end);
    if (!this.planner(this.demand, this.free, slots, this.counts)) return Infinity;
    let extra = -craneSlots;
    for (let slot = 0; slot < slots; slot++) extra += this.counts[slot];
    return Math.max(0, extra) * call.craneSlotCost;
  }

  /**
   * Reads the free cranes of a stay, and returns the slots of work. Work ends early only while the
   * vessel waits for the tide.
   */
  private readFree(call: CompiledCall, place: number, start: number, end: number): number {
    const { demand, free } = this;
    const { places, minCranes } = call;
    const ledger = this.board.ledgers[places.quay[place]];
    const key = railKey(call, place);
    const workStart = start + call.mooringSlots;
    demand.work = places.work[place];
    demand.minCranes = minCranes;
    demand.maxCranes = call.maxCranes;
    const most = Math.min(
      end - call.unmooringSlots - workStart,
      Math.ceil(demand.work / demand.rate[minCranes]),
    );
    let slots = 0;
    while (
      slots < most &&
      (free[slots] = ledger.free(workStart + slots, key, places.reach[place])) >= minCranes
    )
      slots++;
    return slots;
  }

  /** Puts the operator's own crane plan in place of the inserter's. */
  private applyPlan(call: CompiledCall): void {
    const { board, counts } = this;
    const { solution } = board;
    const { index } = call;
    if (this.planner === basicPlan && call.sailingTide === null) return; // They are the same.
    const place = solution.place[index];
    const start = solution.start[index];
    const end = solution.end[index];
    board.remove(index);
    const slots = this.readFree(call, place, start, end);
    this.planner(this.demand, this.free, slots, counts);
    const from = board.problem.profileFrom[index];
    for (let slot = 0; slot < slots; slot++) solution.cranes[from + slot] = counts[slot];
    solution.setStay(index, place, start, end, slots);
    board.occupy(index);
  }
}

/**
 * A berthed vessel can be left without cranes for a time, which the paper's plans do not allow for.
 */
function hasPaperPlan(call: CompiledCall): boolean {
  return call.minCranes > 0;
}
