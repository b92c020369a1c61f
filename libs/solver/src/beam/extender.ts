import { UNPLACED } from '../problem/problem.js';
import { nextStart } from '../problem/stay.js';
import type { Board } from '../schedule/board.js';
import { nextCell } from '../schedule/cell-grid.js';
import type { Inserter } from '../schedule/inserter.js';
import type { StayPolicy } from '../schedule/stay-policy.js';
import type { BeamNode } from './beam-node.js';
import { Foresight } from './foresight.js';
import type { ReducedCosts } from './reduced-costs.js';
import type { Shortlist } from './shortlist.js';

/**
 * Finds the stays that could come next in a node: slot by slot, each waiting call at the ends and
 * landmarks of each free gap.
 */
export class Extender {
  /** The calls to place, by earliest start. */
  queue: ReducedCosts[] = [];
  /** The price of all the quay and cranes in each slot, less those of the stays that are held. */
  slotPrices = new Float64Array(0);
  private readonly taken: Int32Array;
  /** The first cell of each gap, and the cell after it. */
  private readonly gaps: Int32Array;
  private gapsEnd = 0;
  private readonly foresight: Foresight;

  constructor(
    private readonly board: Board,
    private readonly inserter: Inserter,
    private readonly policy: StayPolicy,
    /** No later start is tried once the wait alone loses this much more than the best extension. */
    private readonly margin: number,
  ) {
    this.foresight = new Foresight(board.problem);
    this.taken = new Int32Array(board.grid.words);
    this.gaps = new Int32Array(board.problem.cellCount + 2);
  }

  /** The board must hold the stays that are alongside. */
  extend(node: BeamNode, shortlist: Shortlist): void {
    const { queue } = this;
    const { waiting } = node;
    let { released } = node;
    let lost = node.reducedCost - this.stillToLose(node, released, node.slot);
    const until = this.lastStart(node);
    for (let slot = node.slot; slot <= until; lost += this.unusedPrice(node, slot++)) {
      while (released < queue.length && queue[released].call.earliestStart <= slot) released++;
      const reducedCost = lost + this.stillToLose(node, released, slot);
      if (reducedCost >= shortlist.limit) return;
      const { own } = shortlist;
      if (own.length > 0 && reducedCost > own[0].score + this.margin) return;
      if (!this.findGaps(slot)) continue;
      for (let at = 0; at < waiting.length; at++)
        this.tryCall(node, waiting[at], slot, reducedCost, shortlist);
      for (let at = node.released; at < released; at++)
        this.tryCall(node, queue[at], slot, reducedCost, shortlist);
    }
  }

  private lastStart({ waiting, released }: BeamNode): number {
    const { horizon } = this.board.problem;
    if (released < this.queue.length) return horizon - 1;
    return Math.min(
      horizon - 1,
      waiting.reduce((last, { call }) => Math.max(last, call.latestStart), 0),
    );
  }

  private stillToLose(
    { waiting, released: releasedBefore }: BeamNode,
    released: number,
    slot: number,
  ): number {
    let sum = 0;
    for (let at = 0; at < waiting.length; at++) sum += waiting[at].from(slot);
    for (let at = releasedBefore; at < released; at++) sum += this.queue[at].from(slot);
    return sum;
  }

  private unusedPrice({ alongside }: BeamNode, slot: number): number {
    if (slot >= this.slotPrices.length) return 0;
    let price = this.slotPrices[slot];
    for (let at = 0; at < alongside.length; at++)
      if (slot - alongside[at].start < alongside[at].prices.length)
        price -= alongside[at].prices[slot - alongside[at].start];
    return price;
  }

  private findGaps(slot: number): boolean {
    const { taken, gaps } = this;
    const { cellCount } = this.board.problem;
    this.board.grid.takenDuring(taken, slot, slot + 1);
    let count = 0;
    for (
      let cell = nextCell(taken, 0, -1, cellCount);
      cell < cellCount;
      cell = nextCell(taken, gaps[count - 1], -1, cellCount)
    ) {
      gaps[count++] = cell;
      gaps[count++] = nextCell(taken, cell, 0, cellCount);
    }
    this.gapsEnd = count;
    return count > 0;
  }

  private tryCall(
    of: BeamNode,
    next: ReducedCosts,
    start: number,
    reducedCost: number,
    shortlist: Shortlist,
  ): void {
    const { gaps, inserter } = this;
    const { call } = next;
    const others = reducedCost - next.from(start);
    if (others + next.at(start) >= shortlist.limit) return;
    if (start > call.latestStart || !this.isWorthStarting(of, next, start)) return;
    const { firstFrom, lastUntil, nextLandmark } = inserter.indexOf(call);
    for (let at = 0; at < this.gapsEnd; at += 2) {
      const last = lastUntil[gaps[at + 1]];
      let place = firstFrom[gaps[at]];
      if (place > last) continue;
      for (; place < last; place = nextLandmark[place + 1])
        this.tryPlace(of, next, place, start, others, shortlist);
      this.tryPlace(of, next, last, start, others, shortlist);
    }
  }

  /** False if the slot before would do as well. */
  private isWorthStarting(of: BeamNode, { call }: ReducedCosts, start: number): boolean {
    if (nextStart(call, start) !== start) return false;
    if (start === of.slot || start === call.earliestStart) return true;
    if (start < call.eta + 1 || start === call.previousStart) return true;
    return this.inserter.isOpening(call, start) || nextStart(call, start - 1) === start;
  }

  private tryPlace(
    of: BeamNode,
    next: ReducedCosts,
    place: number,
    start: number,
    others: number,
    shortlist: Shortlist,
  ): void {
    const { picker } = this.inserter;
    picker.beginBelow(shortlist.limit - others + next.bestValue, this.policy);
    picker.offer(next.call, place, start, start + 1);
    if (picker.place === UNPLACED) return;
    const { end, craneSlots } = picker;
    const reducedCost = others + picker.score - next.bestValue;
    const score =
      reducedCost + this.foresight.lossAfter(of, this.queue, next, place, start, end, craneSlots);
    if (score < shortlist.limit) shortlist.add({ of, next, place, start, end, reducedCost, score });
  }
}
