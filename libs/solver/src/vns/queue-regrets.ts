import type { Prices } from '../bound/index.js';
import type { CompiledCall, Problem } from '../problem/problem.js';
import type { Random } from '../run/random.js';
import type { QueueTiming } from './queue-timing.js';

/** Prices leave many choices level. This share of a slot's mean price, drawn for each option, settles them differently each time. */
const NOISE = 0.01;

export interface Choice {
  call: number;
  option: number;
  end: number;
  regret: number;
  /** The part of `regret` that the call's best stay from now on would not have. */
  avoidable: number;
}

/**
 * What each choice of the next call at a berth adds to the bound from prices: its reduced cost, and the price of the slots that it leaves idle.
 * Over a whole plan these add up to its cost less that bound.
 */
export class QueueRegrets {
  private readonly callCount: number;
  /** Each call's least cost and price. */
  private readonly bestValue: Float64Array;
  /** A call's least reduced cost if it starts in a slot or later, at `slot * callCount + call`. */
  private readonly leastFrom: Float32Array;
  private readonly optionsAt: number[][];
  private readonly noise: Float32Array;
  private readonly choices = new Map<number, Choice[]>();

  constructor(
    problem: Problem,
    calls: CompiledCall[],
    private readonly timing: QueueTiming,
    private readonly prices: Prices,
    random: Random,
  ) {
    const noise = NOISE * (prices.cellTotal / (prices.slots * problem.cellCount));
    this.callCount = problem.calls.length;
    this.bestValue = new Float64Array(this.callCount);
    this.leastFrom = new Float32Array((prices.slots + 1) * this.callCount);
    this.optionsAt = Array.from({ length: problem.cellCount }, () => []);
    this.noise = Float32Array.from({ length: timing.firstOption[this.callCount] }, () => noise * random.next());
    for (const call of calls) this.add(call);
  }

  least(call: number, slot: number): number {
    return this.leastFrom[this.prices.offsetOf(slot) * this.callCount + call];
  }

  /** The sum of `least` over the calls that are not placed. */
  leastOfAll(slot: number, placed: Uint8Array): number {
    const { leastFrom, callCount } = this;
    const row = this.prices.offsetOf(slot) * callCount;
    let sum = 0;
    for (let call = 0; call < callCount; call++) sum += leastFrom[row + call] * (1 - placed[call]);
    return sum;
  }

  /** For a berth that is free from `slot`, with the least avoidable regret first. */
  choicesAt(berth: number, slot: number): Choice[] {
    const key = slot * this.optionsAt.length + berth;
    let choices = this.choices.get(key);
    if (choices === undefined) {
      choices = this.optionsAt[berth].map((option) => this.choose(option, berth, slot)).sort((a, b) => a.avoidable - b.avoidable);
      this.choices.set(key, choices);
    }
    return choices;
  }

  private choose(option: number, berth: number, slot: number): Choice {
    const { timing } = this;
    const call = timing.ownerOf(option);
    const value = timing.serve(option, slot) + this.prices.ofCells(berth, berth + 1, slot, timing.end);
    const regret = value - this.bestValue[call] + this.noise[option];
    return { call, option, end: timing.end, regret, avoidable: regret - this.least(call, slot) };
  }

  private add({ index, places }: CompiledCall): void {
    const { timing, prices } = this;
    const values = new Float64Array(prices.slots + 1).fill(Infinity);
    for (let place = 0; place < places.count; place++) {
      const option = timing.firstOption[index] + place;
      const berth = places.cellFrom[place];
      this.optionsAt[berth].push(option);
      for (let slot = Math.min(prices.slots, timing.readyAt(option)); slot <= prices.slots; slot++) {
        values[slot] = Math.min(values[slot], timing.serve(option, slot) + prices.ofCells(berth, berth + 1, timing.start, timing.end));
      }
    }
    for (let slot = prices.slots - 1; slot >= 0; slot--) values[slot] = Math.min(values[slot], values[slot + 1]);
    this.bestValue[index] = values[0];
    values.forEach((value, slot) => (this.leastFrom[slot * this.callCount + index] = value - values[0]));
  }
}
