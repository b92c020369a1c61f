import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import type { Random } from '../random/random.js';
import type { Solution } from '../schedule/solution.js';
import { REORDERING } from './parameters.js';
import type { QueueTiming } from './queue-timing.js';
import { drawThreshold } from './thresholds.js';
import type { Neighbourhood } from './neighbourhood.js';

const NONE = -1;
/** As many as take about the time of one reinsertion. */
const MOVES_PER_STEP = 128;

/**
 * Reorders the queues of berths that each take one vessel at a time. Those behind a moved vessel
 * start later or sooner with it.
 */
export class BerthQueues implements Neighbourhood {
  readonly hot = 0.6;
  readonly cold = 0.07;
  readonly longestCycle = 1000;
  private readonly movable: Int32Array;
  /**
   * Berth `b` has the turns from `b * stride + 1` up to `stop[b]`. The turn before them holds time
   * 0 and cost 0.
   */
  private readonly stride: number;
  private readonly stop: Int32Array;
  private readonly option: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly costThrough: Float64Array;
  private readonly turnOf: Int32Array;
  private readonly berthOf: Int32Array;
  private readonly optionAt: Int32Array;

  static suits(calls: CompiledCall[]): boolean {
    return calls.every(({ places }) => {
      for (let place = 0; place < places.count; place++)
        if (places.cellTo[place] - places.cellFrom[place] > 1) return false;
      return true;
    });
  }

  constructor(
    private readonly problem: Problem,
    placeable: CompiledCall[],
    private readonly timing: QueueTiming,
    private readonly random: Random,
  ) {
    const { calls, cellCount } = problem;
    this.movable = Int32Array.from(placeable, ({ index }) => index);
    this.stride = calls.length + 2;
    this.stop = new Int32Array(cellCount);
    this.option = new Int32Array(cellCount * this.stride);
    this.start = new Int32Array(this.option.length);
    this.end = new Int32Array(this.option.length);
    this.costThrough = new Float64Array(this.option.length);
    this.turnOf = new Int32Array(calls.length);
    this.berthOf = new Int32Array(timing.firstOption[calls.length]);
    this.optionAt = new Int32Array(calls.length * cellCount).fill(NONE);
    for (const { index, places } of calls) {
      for (let place = 0; place < places.count; place++) {
        this.berthOf[timing.firstOption[index] + place] = places.cellFrom[place];
        this.optionAt[index * cellCount + places.cellFrom[place]] =
          timing.firstOption[index] + place;
      }
    }
  }

  load(solution: Solution): void {
    const { timing, stop, problem } = this;
    timing.load(solution);
    for (let berth = 0; berth < stop.length; berth++) stop[berth] = berth * this.stride + 1;
    const startOf = (call: number) =>
      solution.place[call] === UNPLACED ? problem.calls[call].latestStart : solution.start[call];
    for (const call of this.movable.toSorted((a, b) => startOf(a) - startOf(b))) {
      const option = timing.firstOption[call] + Math.max(0, solution.place[call]);
      this.option[stop[this.berthOf[option]]++] = option;
    }
    for (let berth = 0; berth < stop.length; berth++) this.retime(berth, berth * this.stride + 1);
  }

  /** Queues have no gaps to price: whatever their order, they take the same slots. */
  steer(): void {}

  step(temperature: number): void {
    const { random, movable, timing } = this;
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      const call = movable[random.below(movable.length)];
      const turn = this.turnOf[call];
      const first = timing.firstOption[call];
      const choices = timing.firstOption[call + 1] - first;
      // The quicker of two berths.
      const one = first + random.below(choices);
      const other = first + random.below(choices);
      const option = timing.stayAt(other) < timing.stayAt(one) ? other : one;
      const berth = this.berthOf[option];
      const target = this.turnNear(berth, this.start[turn], timing.readyAt(option));
      const threshold = drawThreshold(random, temperature);
      if (option === this.option[turn]) this.tryWithinBerth(berth, turn, target, threshold);
      else if (target < this.stop[berth] && random.chance(REORDERING.berthSwap))
        this.trySwap(turn, target, option, threshold);
      else this.tryTransfer(turn, target, option, threshold);
    }
  }

  current(): Solution | null {
    const solution = this.timing.blank();
    for (const call of this.movable) {
      const turn = this.turnOf[call];
      if (!this.timing.record(this.option[turn], this.start[turn], this.end[turn])) return null;
    }
    return solution;
  }

  /** A turn at the berth at about `slot`, or now and then at any time after `ready`. */
  private turnNear(berth: number, slot: number, ready: number): number {
    const { random, start, end } = this;
    const first = berth * this.stride + 1;
    const stop = this.stop[berth];
    const anywhere = random.chance(REORDERING.farTurn);
    const mark = 2 * (anywhere ? ready : slot);
    let turn = first;
    while (turn < stop && start[turn] + end[turn] < mark) turn++;
    if (anywhere) return random.between(turn, stop);
    const step = random.below(4);
    return step === 0 && turn > first ? turn - 1 : step === 1 && turn < stop ? turn + 1 : turn;
  }

  private tryWithinBerth(berth: number, turn: number, target: number, threshold: number): void {
    const option = this.option[turn];
    if (target === turn || target === turn + 1) return;
    if (this.costChange(berth, turn, target, option) < threshold)
      this.apply(berth, turn, target, option);
  }

  private tryTransfer(turn: number, target: number, option: number, threshold: number): void {
    const from = this.berthOf[this.option[turn]];
    const to = this.berthOf[option];
    if (
      this.costChange(from, turn, NONE, NONE) + this.costChange(to, NONE, target, option) >=
      threshold
    )
      return;
    this.apply(from, turn, NONE, NONE);
    this.apply(to, NONE, target, option);
  }

  /** Two vessels change berths. Each takes the other's turn, or one at about its own time. */
  private trySwap(turn: number, target: number, option: number, threshold: number): void {
    const { timing } = this;
    const from = this.berthOf[this.option[turn]];
    const to = this.berthOf[option];
    const back = this.optionAt[timing.ownerOf(this.option[target]) * this.stop.length + from];
    if (back === NONE) return;
    let there = target;
    let here = turn;
    if (this.random.chance(REORDERING.farTurn)) {
      there = this.turnNear(to, this.start[turn], timing.readyAt(option));
      here = this.turnNear(from, this.start[target], timing.readyAt(back));
    }
    if (
      this.costChange(from, turn, here, back) + this.costChange(to, target, there, option) >=
      threshold
    )
      return;
    this.apply(from, turn, here, back);
    this.apply(to, target, there, option);
  }

  /**
   * What it costs to drop the turn `leaving` and serve `option` before the turn `before`. Either
   * can be NONE.
   */
  private costChange(berth: number, leaving: number, before: number, option: number): number {
    const { timing, end, costThrough } = this;
    const stop = this.stop[berth];
    const last = leaving > before ? leaving : before;
    const first = leaving === NONE || before === NONE ? last : leaving + before - last;
    let free = end[first - 1];
    let cost = costThrough[first - 1];
    for (let turn = first; turn < stop; turn++) {
      if (turn === before) {
        cost += timing.serve(option, free);
        free = timing.end;
      }
      if (turn === leaving) continue;
      cost += timing.serve(this.option[turn], free);
      free = timing.end;
      if (turn >= last && free === end[turn]) return cost - costThrough[turn];
    }
    if (before === stop) cost += timing.serve(option, free);
    return cost - costThrough[stop - 1];
  }

  private apply(berth: number, leaving: number, before: number, option: number): void {
    const options = this.option;
    let at = before;
    if (leaving !== NONE) {
      for (let turn = leaving, stop = --this.stop[berth]; turn < stop; turn++)
        options[turn] = options[turn + 1];
      if (at > leaving) at--;
    }
    if (at !== NONE) {
      for (let turn = this.stop[berth]++; turn > at; turn--) options[turn] = options[turn - 1];
      options[at] = option;
    }
    this.retime(berth, leaving === NONE || (at !== NONE && at < leaving) ? at : leaving);
  }

  private retime(berth: number, from: number): void {
    const { timing, option, costThrough, end } = this;
    for (let turn = from; turn < this.stop[berth]; turn++) {
      costThrough[turn] = costThrough[turn - 1] + timing.serve(option[turn], end[turn - 1]);
      this.start[turn] = timing.start;
      end[turn] = timing.end;
      this.turnOf[timing.ownerOf(option[turn])] = turn;
    }
  }
}
