import type { Prices } from '../../bound/prices.js';
import { ProfilePricer } from '../../bound/profile-pricer.js';
import type { Problem } from '../../problem/problem.js';
import { mostCranes } from '../../problem/stay.js';
import type { Budget } from '../../run/budget.js';
import { railKey } from '../../schedule/board.js';
import { CraneLedger } from '../../schedule/crane-ledger.js';
import { MipModel, type Term } from '../highs/mip-model.js';
import type { MipSolver } from '../highs/mip-solver.js';
import type { CompiledStay } from '../stay.js';

export interface CraneAnswer {
  /** Infinity if the cranes cannot do the work. */
  cost: number;
  /** For each stay. */
  counts: number[][];
}

/** Heuristics and restarts cost more than they save on models this small. */
const OPTIONS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
  mip_feasibility_tolerance: 1e-9,
};

export const workStartOf = ({ call, start }: CompiledStay) => start + call.mooringSlots;

/** The cranes that a stay has for certain in one of its slots of work. */
function sureAt({ rails }: Problem, stay: CompiledStay, at: number): number {
  const { call, place } = stay;
  return rails[call.places.quay[place]].craneLimit[workStartOf(stay) + at] === 0
    ? 0
    : call.sureCranes;
}

/**
 * The Benders subproblem: the cheapest crane counts for stays on one rail whose places and times
 * are given.
 */
export class CraneSubproblem {
  /** How many went to HiGHS. */
  solves = 0;
  private readonly ledgers: CraneLedger[] = [];

  constructor(
    private readonly solver: MipSolver,
    private readonly budget: Budget,
  ) {}

  /**
   * Each crane slot costs its price in `outer` on top. Unless `inOrder`, cranes may pass each
   * other. Undefined if the budget ran out.
   */
  solve(stays: CompiledStay[], outer: Prices, inOrder: boolean): CraneAnswer | undefined {
    const alone = this.eachAlone(stays, outer);
    if (alone?.cost === Infinity) return alone;
    if (alone && this.jammedSlot(stays, alone.counts, outer) === undefined) return alone;
    const model = new MipModel();
    const levels = stays.map((stay) => this.addStay(model, stay, outer));
    if (!this.addRails(model, stays, levels, outer)) return { cost: Infinity, counts: [] };
    for (;;) {
      this.solves++;
      const { finished, values } =
        model.columnCount > 0
          ? this.solver.solve(model, this.budget, { options: OPTIONS })
          : { finished: true, values: [] };
      if (!finished) return undefined;
      if (!values) return { cost: Infinity, counts: [] };
      const counts = levels.map((own, at) =>
        own.map(
          (columns, offset) =>
            sureAt(outer.rows.problem, stays[at], offset) +
            columns.filter((column) => values[column] > 0.5).length,
        ),
      );
      const jammed = inOrder ? this.jammedSlot(stays, counts, outer) : undefined;
      if (jammed === undefined)
        return {
          cost: stays.reduce((sum, stay, at) => sum + craneCost(stay, counts[at], outer), 0),
          counts,
        };
      // Where reaches are not in rail order, the crane rows allow more than the rail does. Some
      // vessel must do with fewer.
      const taken = stays.flatMap(
        (stay, at) =>
          levels[at][jammed - workStartOf(stay)]?.findLast((column) => values[column] > 0.5) ?? [],
      );
      if (taken.length === 0) return { cost: Infinity, counts: [] };
      model.count(0, taken, taken.length - 1);
    }
  }

  /** The best counts if no stay minded the others, where the pricing gives them exactly. */
  private eachAlone(stays: CompiledStay[], outer: Prices): CraneAnswer | undefined {
    const profiles = new ProfilePricer(outer);
    const answer: CraneAnswer = { cost: 0, counts: [] };
    let exact = true;
    for (const stay of stays) {
      const fractions = new Float64Array(stay.workSlots);
      profiles.open(stay.call, stay.place, workStartOf(stay), stay.workSlots);
      profiles.ask(stay.call.places.work[stay.place]);
      if (profiles.price === Infinity) return { cost: Infinity, counts: [] };
      profiles.write(fractions, 0);
      const counts = Array.from(fractions, Math.ceil);
      exact &&= craneCost(stay, counts, outer) <= profiles.price * (1 + 1e-12);
      answer.cost += profiles.price;
      answer.counts.push(counts);
    }
    return exact ? answer : undefined;
  }

  /** One binary for each slot and each crane above the minimum. */
  private addStay(model: MipModel, stay: CompiledStay, outer: Prices): number[][] {
    const { call, place, workSlots } = stay;
    const { craneRate, rails } = outer.rows.problem;
    const rail = rails[call.places.quay[place]];
    const work: Term[] = [];
    const levels = Array.from({ length: workSlots }, (_, at) => {
      const slot = workStartOf(stay) + at;
      const most = mostCranes(call, rail, place, slot);
      const columns: number[] = [];
      for (let count = call.sureCranes; count < most; count++) {
        const column = model.binary(slotPrice(stay, slot, outer));
        if (columns.length > 0)
          model.atMost(
            [
              [column, 1],
              [column - 1, -1],
            ],
            0,
          );
        work.push([column, craneRate[count + 1] - craneRate[count]]);
        columns.push(column);
      }
      return columns;
    });
    const needed = levels.reduce(
      (left, _, at) => left - craneRate[sureAt(outer.rows.problem, stay, at)],
      call.places.work[place],
    );
    model.atLeast(work, needed);
    // The fewest whole cranes that can do the work, which the relaxation would otherwise round
    // down.
    const gains = work.map(([, gain]) => gain).sort((a, b) => b - a);
    let fewest = 0;
    for (let left = needed - 1e-10; left > 0 && fewest < gains.length; fewest++)
      left -= gains[fewest];
    model.count(fewest, levels.flat(), Infinity);
    return levels;
  }

  /** False if the minimum counts are already too many. */
  private addRails(
    model: MipModel,
    stays: CompiledStay[],
    levels: number[][][],
    { rows }: Prices,
  ): boolean {
    const drawn = new Map<number, { room: number; columns: number[] }>();
    stays.forEach((stay, at) => {
      const { stateAt, byState } = rows.rowsOfReach[rows.reachOf(stay.call, stay.place)];
      levels[at].forEach((columns, offset) => {
        const slot = workStartOf(stay) + offset;
        for (const row of byState[stateAt[slot]]) {
          const key = slot * rows.stride + row;
          const { capacity, stateAt: ownStateAt } = rows.craneRows[row];
          if (!drawn.has(key)) drawn.set(key, { room: capacity[ownStateAt[slot]], columns: [] });
          drawn.get(key)!.room -= sureAt(rows.problem, stay, offset);
          drawn.get(key)!.columns.push(...columns);
        }
      });
    });
    for (const { room, columns } of drawn.values()) {
      if (room < 0) return false;
      if (columns.length > room) model.count(0, columns, room);
    }
    return true;
  }

  /** A slot in which the rail cannot serve these counts. */
  private jammedSlot(stays: CompiledStay[], counts: number[][], outer: Prices): number | undefined {
    const { rails, horizon } = outer.rows.problem;
    const quay = stays[0].call.places.quay[stays[0].place];
    const ledger = (this.ledgers[quay] ??= new CraneLedger(rails[quay], horizon));
    const { working, stateAt, craneLimit } = rails[quay];
    const releases: (() => void)[] = [];
    let jammed: number | undefined;
    for (const [at, stay] of stays.entries()) {
      const key = railKey(stay.call, stay.place);
      const reach = stay.call.places.reach[stay.place];
      const own = Uint8Array.from(counts[at]);
      const from = workStartOf(stay);
      const offset = own.findIndex((count, offset) => {
        const slot = from + offset;
        const gangs = craneLimit[slot] - (working[stateAt[slot]] - ledger.idle[slot]);
        return count > Math.min(gangs, ledger.free(slot, key, reach));
      });
      if (offset >= 0) {
        jammed = from + offset;
        break;
      }
      ledger.take(key, reach, own, -from, from, from + own.length);
      releases.push(() => ledger.release(key, own, -from, from, from + own.length));
    }
    for (const release of releases) release();
    return jammed;
  }
}

export function slotPrice(stay: CompiledStay, slot: number, outer: Prices): number {
  return (
    stay.call.craneSlotCost + outer.cranePriceAt(outer.rows.reachOf(stay.call, stay.place), slot)
  );
}

export function craneCost(stay: CompiledStay, counts: ArrayLike<number>, outer: Prices): number {
  let cost = 0;
  for (let at = 0; at < counts.length; at++)
    cost += counts[at] * slotPrice(stay, workStartOf(stay) + at, outer);
  return cost;
}
