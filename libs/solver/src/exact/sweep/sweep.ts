import type { Prices } from '../../bound/prices.js';
import { END, type StayList } from '../../bound/stay-list.js';
import { NEVER } from '../../problem/problem.js';
import { SWEEP } from '../benders/parameters.js';
import { type Found, quayCost } from '../benders/rounding.js';
import { type CompiledStay, stayAt } from '../stay.js';
import { CompletionBound } from './completion-bound.js';
import { Dominance } from './dominance.js';
import { HIGHEST, Labels } from './labels.js';
import { NO_STAY, Timetable } from './timetable.js';

/** The labels that have placed equally many calls, by the set of those calls. */
type Layer = Map<bigint, Labels>;

/** What a sweep returns when its labels outgrow their memory. It has then proven nothing. */
export const TOO_LARGE = 'too large';

/**
 * Dynamic programming over calls that need no cranes. It adds stays in order of start, and keeps
 * only the labels that are within the limit and that no other dominates. A tree proves the rest of
 * the week again under each way of placing its first days; here those ways meet in one label.
 */
export class Sweep {
  private readonly bound: CompletionBound;
  private readonly dominance: Dominance;
  private readonly cells: number;
  /** For each label that was extended, its `origin` and its `stay`. */
  private readonly trail: number[] = [];
  /** For each slot, the bound from then on, and the step of the trail that it is for. */
  private readonly boundFrom: Float64Array;
  private readonly boundFromStep: Int32Array;
  private readonly callCount: number;
  private labelCount = 0;
  private setCount = 0;
  private ownEffort: number;

  private constructor(
    private readonly timetables: Timetable[],
    private readonly berthed: StayList[],
    private readonly prices: Prices,
    private readonly outer: Prices,
    private readonly limit: number,
  ) {
    const { cellCount, calls } = prices.rows.problem;
    this.cells = cellCount;
    this.callCount = calls.length;
    this.bound = new CompletionBound(this.timetables, prices, outer);
    this.dominance = new Dominance(cellCount, prices.slots);
    this.boundFrom = new Float64Array(prices.slots + 1);
    this.boundFromStep = new Int32Array(prices.slots + 1).fill(-1);
    const stays = timetables.reduce((sum, { start }) => sum + start.length, 0);
    this.ownEffort = SWEEP.effortPerStay * stays;
  }

  /** `prices` are no lower than `outer`, and cover every slot of the listed stays. */
  static *over(
    lists: StayList[],
    prices: Prices,
    outer: Prices,
    limit: number,
  ): Generator<void, Sweep> {
    const timetables = [];
    for (const list of lists) {
      if (!list.call.berthed) timetables.push(new Timetable(list, prices, outer));
      yield;
    }
    timetables.sort((a, b) => a.firstStart - b.firstStart);
    const berthed = lists.filter(({ call }) => call.berthed);
    return new Sweep(timetables, berthed, prices, outer, limit);
  }

  static canTake(lists: StayList[], { firstSlot, slots }: Prices, lastClear: number): boolean {
    const hasFixedWork = ({ call, count }: StayList) =>
      call.maxCranes === 0 && (!call.berthed || count === 1);
    return lists.every(hasFixedWork) && lastClear <= firstSlot + slots && slots <= HIGHEST;
  }

  /** In the units of `EFFORT`. */
  get effort(): number {
    return (this.ownEffort + this.bound.effort + this.dominance.effort) * SWEEP.effortPerCell;
  }

  /** Yields often. Returns the best stays, or undefined if there are none within the limit. */
  *solve(): Generator<void, Found | undefined | typeof TOO_LARGE> {
    let layer: Layer = new Map([[0n, this.firstLabel()]]);
    for (let placed = 0; placed < this.timetables.length; placed++) {
      const next: Layer = new Map();
      for (const [calls, labels] of layer) {
        const longer = (at: number) => this.labelsWith(next, calls, labels, at);
        if (!(yield* this.extendAll(labels, longer))) return TOO_LARGE;
        layer.delete(calls);
        this.labelCount -= labels.count;
        this.setCount--;
      }
      layer = next;
    }
    const [whole] = layer.values();
    return whole && this.cheapest(whole);
  }

  private get bytes(): number {
    const labels = this.labelCount * Labels.bytesForEach(this.cells);
    return labels + this.setCount * SWEEP.bytesPerSet + 8 * this.trail.length;
  }

  /** Berthed vessels have no choice, and may overlap each other. */
  private firstLabel(): Labels {
    const labels = new Labels(this.timetables, this.cells);
    labels.add(quayCost(this.berthedStays(), this.outer), -1, NO_STAY);
    for (const { call, fields } of this.berthed) {
      const clear = fields[END] - this.prices.firstSlot;
      for (let cell = call.places.cellFrom[0]; cell < call.places.cellTo[0]; cell++)
        labels.skylines[cell] = Math.max(labels.skylines[cell], clear);
    }
    return labels;
  }

  private berthedStays(): CompiledStay[] {
    return this.berthed.map((list) => stayAt(list, 0));
  }

  /** The labels of the next layer that have also placed the open call `at`. */
  private labelsWith(next: Layer, calls: bigint, { open }: Labels, at: number): Labels {
    const more = calls | (1n << BigInt(open[at].call.index));
    if (!next.has(more)) {
      next.set(more, new Labels(open.toSpliced(at, 1), this.cells));
      this.setCount++;
    }
    this.ownEffort += SWEEP.effortPerSet;
    return next.get(more)!;
  }

  /** False once there are too many labels. */
  private *extendAll(labels: Labels, longer: (at: number) => Labels): Generator<void, boolean> {
    const { dominance } = this;
    const all = new Int32Array(labels.count).map((_, label) => label);
    const chosen = yield* dominance.undominated(labels, all);
    let count = 0;
    for (let at = 0; at < chosen.length; at++) {
      if (this.tidy(labels, chosen[at])) chosen[count++] = chosen[at];
      if (at % SWEEP.labelsPerYield === 0) yield;
    }
    const kept = yield* dominance.undominated(labels, chosen.subarray(0, count));
    const known: (Labels | undefined)[] = [];
    const into = (at: number) => (known[at] ??= longer(at));
    for (let at = 0; at < kept.length; at++) {
      this.extend(labels, kept[at], into);
      if (at % SWEEP.labelsPerYield === 0) yield;
      if (this.bytes > SWEEP.mostBytes) return false;
    }
    return true;
  }

  /** False if the label is beyond the limit. */
  private tidy(labels: Labels, label: number): boolean {
    const slack = this.limit - this.bound.of(labels, label);
    if (slack >= 0) this.bound.fillWaste(labels, label, slack);
    return slack >= 0;
  }

  /**
   * Tries each open call at each place: as soon as it can start there, and later only where that
   * costs less.
   */
  private extend(labels: Labels, label: number, into: (at: number) => Labels): void {
    const { bound, limit, boundFrom, boundFromStep } = this;
    const { open } = labels;
    const slack = limit - bound.of(labels, label);
    if (!(slack >= 0)) return;
    const step = this.trail.length;
    this.trail.push(labels.origin[label], labels.stay[label]);
    const tooLate = this.firstIdleStart(open);
    for (let at = 0; at < open.length && open[at].firstStart < tooLate; at++) {
      const timetable = open[at];
      const { start, value, nextCheaper, cellFrom } = timetable;
      const least = bound.least[at];
      for (let place = 0; place < cellFrom.length; place++) {
        let stay = bound.firstStay(timetable, place);
        for (; start[stay] < tooLate; stay = nextCheaper[stay]) {
          if (value[stay] - least > slack) continue;
          const slot = start[stay];
          if (boundFromStep[slot] !== step) boundFrom[slot] = bound.from(labels, label, slot);
          boundFromStep[slot] = step;
          const others = boundFrom[slot] - Math.max(least, timetable.leastValueFrom(slot));
          if (others + value[stay] <= limit)
            this.addStay(labels, label, timetable, place, stay, step, into(at));
        }
      }
      this.ownEffort += 6 * cellFrom.length;
    }
  }

  /**
   * No best plan has its next start in this slot or later: some call could have come and gone by
   * then, at no more cost than it can have afterwards.
   */
  private firstIdleStart(open: Timetable[]): number {
    let first = NEVER;
    for (let at = 0; at < open.length && open[at].firstStart < first; at++) {
      const { clear, cost, cellFrom } = open[at];
      for (let place = 0; place < cellFrom.length; place++) {
        const stay = this.bound.firstStay(open[at], place);
        if (stay === NO_STAY || clear[stay] >= first) continue;
        if (cost[stay] <= open[at].leastCostFrom(clear[stay])) first = clear[stay];
      }
    }
    return first;
  }

  private addStay(
    labels: Labels,
    label: number,
    { call, start, clear, cost, cellFrom, cellTo }: Timetable,
    place: number,
    stay: number,
    step: number,
    into: Labels,
  ): void {
    const { cells } = this;
    const own = into.add(labels.cost[label] + cost[stay], step, stay * this.callCount + call.index);
    const { skylines } = into;
    const slot = Math.max(start[stay], into.open.length > 0 ? into.open[0].firstStart : 0);
    for (let cell = 0; cell < cells; cell++) {
      const isUnder = cell >= cellFrom[place] && cell < cellTo[place];
      const free = isUnder ? clear[stay] : labels.skylines[label * cells + cell];
      skylines[own + cell] = free > slot ? free : slot;
    }
    this.labelCount++;
    this.ownEffort += 2 * cells;
  }

  private cheapest({ count, cost, origin, stay }: Labels): Found | undefined {
    let best = 0;
    for (let label = 1; label < count; label++) if (cost[label] < cost[best]) best = label;
    if (cost[best] > this.limit) return undefined;
    const stays = this.berthedStays();
    const byCall = new Map(this.timetables.map((timetable) => [timetable.call.index, timetable]));
    for (let step = origin[best], added = stay[best]; step >= 0; step = this.trail[step]) {
      const timetable = byCall.get(added % this.callCount)!;
      stays.push(timetable.compiled(Math.floor(added / this.callCount)));
      added = this.trail[step + 1];
    }
    return { cost: cost[best], stays };
  }
}
