import type { Prices } from '../bound/index.js';
import { lingerSlots } from '../problem/interaction.js';
import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
import type { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy, type StayPolicy } from '../schedule/stay-policy.js';
import { Extender } from './extender.js';
import type { Extension, BeamNode, BeamStay } from './beam-node.js';
import { ReducedCosts } from './reduced-costs.js';
import { Shortlist } from './shortlist.js';

/** The most extensions of one node, so that a single node cannot fill the beam. */
const EXTENSIONS_FOR_EACH = 8;
/** Nodes between two looks at the clock. */
const BATCH = 16;
/** In cost scales. A start that loses more than this against the best is not worked out. */
const MOST_REDUCED_COST = 3;
/** In cost scales. It makes one build differ from the next. */
const NOISE = 0.02;

export interface BuildOptions {
  /** Each vessel sails as soon as it can, and does not weigh a slower stay against the prices. */
  fastest: boolean;
  /** How many nodes to keep, with so many calls still to place. */
  width: (stepsLeft: number) => number;
  /** Is told of each few nodes that are extended, and can end the build. */
  goOn: (nodes: number) => boolean;
}

/**
 * Builds a plan in order of time, by beam search. A plan costs the bound from prices, plus each
 * stay's reduced cost, plus the price of all that it leaves unused. So the partial plans can be
 * compared by that reduced cost, which foresees what a choice does to the calls after it.
 */
export class Beam {
  private readonly board: Board;
  private readonly inserter: Inserter;
  private readonly extender: Extender;
  private readonly reducedCosts: (ReducedCosts | undefined)[] = [];
  private readonly keys: Int32Array;
  private readonly policy: StayPolicy;
  private readonly linger: number;
  private shown: BeamStay[] = [];

  constructor(
    private readonly problem: Problem,
    readonly prices: Prices,
    private readonly scale: number,
    random: Random,
    noise = NOISE,
  ) {
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, random);
    this.policy = stayPolicy({ guide: prices, guideWeight: 1, noise: noise * scale });
    this.linger = lingerSlots(problem);
    this.extender = new Extender(this.board, this.inserter, this.policy, MOST_REDUCED_COST * scale);
    this.keys = Int32Array.from(problem.calls, () => random.below(2 ** 30));
  }

  /**
   * Adds `calls` to the berthed and pinned stays that are `held`. A call that finds no room is left
   * out. Null once `goOn` says no.
   */
  build(
    held: Solution,
    calls: CompiledCall[],
    { fastest, width, goOn }: BuildOptions,
  ): Solution | null {
    const { board, extender } = this;
    this.policy.fastest = fastest;
    board.load(held);
    if (!this.tabulateReducedCosts(calls, goOn)) return null;

    extender.queue = calls
      .map(({ index }) => this.reducedCosts[index]!)
      .sort((a, b) => a.call.earliestStart - b.call.earliestStart);
    extender.slotPrices = this.freeSlotPrices();
    this.shown = [];
    let beam: BeamNode[] = [
      {
        last: null,
        slot: 0,
        alongside: [],
        waiting: [],
        released: 0,
        cost: ZERO,
        reducedCost: ZERO,
        callsKey: 0,
      },
    ];
    for (let depth = 0; depth < calls.length; depth++) {
      const shortlist = new Shortlist(
        width(calls.length - depth),
        EXTENSIONS_FOR_EACH,
        this.likeness,
      );
      for (let at = 0; at < beam.length; at++) {
        if (at % BATCH === 0 && !goOn(Math.min(BATCH, beam.length - at))) return null;
        this.show(beam[at]);
        extender.extend(beam[at], shortlist);
        shortlist.next();
      }
      const next = shortlist.best().map((extension) => this.workOut(extension));
      if (next.length === 0) break;
      beam = next;
    }
    const solution = held.clone();
    const cheapest = beam.reduce((a, b) => (b.cost < a.cost ? b : a));
    for (let stay = cheapest.last; stay; stay = stay.before) this.write(stay, solution);
    return solution;
  }

  /** They are learnt once for each call. */
  private tabulateReducedCosts(calls: CompiledCall[], goOn: (nodes: number) => boolean): boolean {
    const { inserter, reducedCosts } = this;

    for (const call of calls) {
      if (!goOn(0)) return false;
      reducedCosts[call.index] ??= new ReducedCosts(
        call,
        inserter,
        this.prices,
        MOST_REDUCED_COST * this.scale,
      );
    }
    return true;
  }

  private freeSlotPrices(): Float64Array<ArrayBuffer> {
    const { place, start } = this.board.solution;
    const free = Float64Array.from(this.prices.bySlot());
    for (const { index } of this.problem.calls) {
      if (place[index] !== UNPLACED)
        this.stayOf(index, null).prices.forEach((price, at) => (free[start[index] + at] -= price));
    }
    return free;
  }

  private show({ alongside }: BeamNode): void {
    const { board, shown } = this;
    if (alongside === shown) return;
    for (const stay of shown) if (!alongside.includes(stay)) board.remove(stay.call);
    for (const stay of alongside) {
      if (shown.includes(stay)) continue;
      this.write(stay, board.solution);
      board.occupy(stay.call);
    }
    this.shown = alongside;
  }

  private write(
    { call, place, start, end, cranes, craneSets }: BeamStay,
    solution: Solution,
  ): void {
    const from = this.problem.profileFrom[call];
    for (let at = 0; at < cranes.length; at++) solution.cranes[from + at] = cranes[at];
    for (let at = 0; at < craneSets.length; at++) solution.craneSets[from + at] = craneSets[at];
    solution.setStay(call, place, start, end, cranes.length);
  }

  /** The same for extensions that leave the same calls to come, and much the same quay to them. */
  private readonly likeness = ({ of, next, place, start, end }: Extension): number => {
    let key = of.callsKey ^ this.keys[next.call.index] ^ this.keyOf(next.call.index, place, end);
    for (const stay of of.alongside)
      if (stay.end > start) key ^= this.keyOf(stay.call, stay.place, stay.end);
    return key;
  };

  /** Stays are alike within a hull's length and, where cranes decide the end, within two slots. */
  private keyOf(call: number, place: number, end: number): number {
    const { places, maxCranes } = this.problem.calls[call];
    const { cellFrom, cellTo } = places;
    const width = cellTo[place] - cellFrom[place];
    const where = (cellFrom[place] / width) | 0;
    const when = maxCranes > 0 ? end >> 1 : end;
    const mixed = Math.imul(Math.imul((where << 15) ^ width, 0x9e3779b1) ^ when, 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2;
  }

  private workOut({ of, next, place, start, end, reducedCost }: Extension): BeamNode {
    const { board } = this;
    const { picker } = this.inserter;
    const { queue } = this.extender;
    const { call } = next;
    this.show(of);
    if (call.maxCranes > 0) {
      picker.begin(Infinity, this.policy);
      picker.offer(call, place, start, start);
      picker.writeStay(call);
    } else board.solution.setStay(call.index, place, start, end, 0);
    const last = this.stayOf(call.index, of.last);
    const cost = board.solution.cost[call.index];
    board.solution.unplace(call.index);
    const waiting = of.waiting.filter((other) => other !== next);
    let { released } = of;
    for (; released < queue.length && queue[released].call.earliestStart <= start; released++) {
      if (queue[released] !== next) waiting.push(queue[released]);
    }
    const alongside = of.alongside.filter((stay) => stay.end + this.linger > start);
    alongside.push(last);
    return {
      last,
      slot: start,
      alongside,
      waiting,
      released,
      cost: of.cost + cost,
      reducedCost,
      callsKey: of.callsKey ^ this.keys[call.index],
    };
  }

  /** A call's stay as the board's solution has it. */
  private stayOf(call: number, before: BeamStay | null): BeamStay {
    const { solution } = this.board;
    const { places, mooringSlots, turnoverSlots } = this.problem.calls[call];
    const [place, start, end] = [solution.place[call], solution.start[call], solution.end[call]];
    const reach = this.prices.rows.reachOf(this.problem.calls[call], place);
    const [cranes, craneSets, prices]: number[][] = [[], [], []];
    for (let slot = start; slot < end + turnoverSlots; slot++)
      prices.push(
        this.prices.ofCells(places.cellFrom[place], places.cellTo[place], slot, slot + 1),
      );
    for (let at = 0; at < solution.workSlots[call]; at++) {
      cranes.push(solution.cranes[this.problem.profileFrom[call] + at]);
      if (this.problem.namesCranes)
        craneSets.push(solution.craneSets[this.problem.profileFrom[call] + at]);
      prices[mooringSlots + at] +=
        cranes[at] * this.prices.cranePriceAt(reach, start + mooringSlots + at);
    }
    const meanCranes = solution.craneSlots(call) / (end - start);
    return { call, place, start, end, cranes, meanCranes, craneSets, prices, before };
  }
}
