import type { Prices } from '../../bound/prices.js';
import type { Problem } from '../../problem/problem.js';
import { railKey } from '../../schedule/board.js';
import type { CompiledStay } from '../stay.js';
import {
  type CraneAnswer,
  type CraneSubproblem,
  slotPrice,
  workStartOf,
} from './crane-subproblem.js';
import { CUTS } from './parameters.js';

/**
 * With at least `work` to do, the cranes cost at least `cost`: a feasibility cut if that is
 * Infinity, and an optimality cut otherwise.
 */
interface Cut extends CraneAnswer {
  work: number[];
  carried?: boolean;
}

const MEMORY_KEY = 'cuts';

/**
 * Answers crane subproblems, from its cuts where it can. A cut is filed under everything that its
 * subproblem read: the slots by clock time, the crane limits and prices, and the cranes that serve
 * each stay in each slot. So a cut from an earlier solve applies only if no event has touched any
 * of that, and none has to be struck out.
 */
export class CutPool {
  readonly figures = { feasibilityCuts: 0, optimalityCuts: 0, carriedCutsUsed: 0 };
  /** Whether some subproblem went unanswered because the budget ran out. */
  interrupted = false;
  private readonly cuts: Map<string, Cut[]>;
  private readonly serving = new Map<number, string>();

  constructor(
    private readonly problem: Problem,
    readonly subproblem: CraneSubproblem | undefined,
    memory: Map<string, unknown>,
  ) {
    this.cuts = (memory.get(MEMORY_KEY) as Map<string, Cut[]> | undefined) ?? new Map();
    memory.set(MEMORY_KEY, this.cuts);
    for (const cuts of this.cuts.values()) for (const cut of cuts) cut.carried = true;
  }

  /**
   * What the cranes of these stays cost, with their `counts` filled in; or, once it is known to be
   * above `most`, some lower bound above that. `blamed` gets the stays of a stretch that the cranes
   * cannot serve.
   */
  craneCost(
    stays: CompiledStay[],
    outer: Prices,
    most: number,
    inOrder: boolean,
    blamed?: CompiledStay[],
  ): number {
    let total = 0;
    for (const stretch of craneStretches(stays)) {
      const { cost, counts } = this.answer(stretch, outer, most - total, inOrder);
      if (cost === Infinity) blamed?.push(...stretch);
      if ((total += cost) > most) break;
      stretch.forEach((stay, at) => (stay.counts = counts[at]));
    }
    return total;
  }

  private answer(
    stays: CompiledStay[],
    outer: Prices,
    most: number,
    inOrder: boolean,
  ): CraneAnswer {
    const { craneRate, rails } = this.problem;
    const ordered = inOrder && !rails[stays[0].call.places.quay[stays[0].place]].pooled;
    stays.sort((a, b) =>
      ordered
        ? railKey(a.call, a.place) - railKey(b.call, b.place)
        : a.start - b.start || a.call.index - b.call.index,
    );
    const work = stays.map(({ call, place }) => call.places.work[place]);
    const key = `${ordered} ${this.keyOf(stays, outer)}`;
    const cuts = this.cuts.get(key) ?? [];
    const doesWork = (counts: number[], at: number) =>
      counts.reduce((done, count) => done + craneRate[count], 0) >= work[at];
    const known = cuts.find(
      (cut) =>
        cut.work.every((own, at) => own <= work[at]) &&
        (cut.cost > most || cut.counts.every(doesWork)),
    );
    if (known) {
      if (known.carried) this.figures.carriedCutsUsed++;
      known.carried = false;
      return known;
    }
    const answer = this.subproblem!.solve(stays, outer, inOrder);
    if (!answer) {
      this.interrupted = true;
      return { cost: Infinity, counts: [] };
    }
    this.figures[answer.cost === Infinity ? 'feasibilityCuts' : 'optimalityCuts']++;
    this.cuts.delete(key);
    this.cuts.set(key, [...cuts, { ...answer, work }].slice(-CUTS.mostPerKey));
    if (this.cuts.size > CUTS.mostKeys) this.cuts.delete(this.cuts.keys().next().value!);
    return answer;
  }

  private keyOf(stays: CompiledStay[], outer: Prices): string {
    const { clock, scenario, rails } = this.problem;
    const parts: unknown[] = [clock.slotMs, scenario.terminal.craneInterference];
    for (const stay of stays) {
      const { call, place, workSlots } = stay;
      const quay = call.places.quay[place];
      parts.push(
        '|',
        clock.firstMs / clock.slotMs + workStartOf(stay),
        workSlots,
        call.sureCranes,
        call.maxCranes,
      );
      let before = '';
      for (let at = 0, slot = workStartOf(stay); at < workSlots; at++, slot++) {
        const serving = this.servingOf(quay, call.places.reach[place], rails[quay].stateAt[slot]);
        const terms = `${serving}$${slotPrice(stay, slot, outer)}<${rails[quay].craneLimit[slot]}`;
        if (terms !== before) parts.push(at, (before = terms));
      }
    }
    return parts.join(' ');
  }

  private servingOf(quay: number, reach: number, state: number): string {
    const { craneCount, reaches } = this.problem.rails[quay];
    const key = (quay * 2 ** 16 + reach) * 2 ** 20 + state;
    if (!this.serving.has(key)) {
      const row = state * (craneCount + 1);
      const { cranes, before } = reaches[reach];
      this.serving.set(key, cranes.subarray(row, row + before[row + craneCount]).join());
    }
    return this.serving.get(key)!;
  }
}

/** The stays that are worked by cranes, in groups that overlap in time on one rail. */
function craneStretches(stays: CompiledStay[]): CompiledStay[][] {
  const quayOf = ({ call, place }: CompiledStay) => call.places.quay[place];
  const stretches: CompiledStay[][] = [];
  let quay = -1;
  let until = 0;
  const worked = stays
    .filter(({ workSlots }) => workSlots > 0)
    .sort((a, b) => quayOf(a) - quayOf(b) || workStartOf(a) - workStartOf(b));
  for (const stay of worked) {
    if (quayOf(stay) !== quay || workStartOf(stay) >= until) {
      stretches.push([]);
      quay = quayOf(stay);
      until = 0;
    }
    stretches.at(-1)!.push(stay);
    until = Math.max(until, workStartOf(stay) + stay.workSlots);
  }
  return stretches;
}
