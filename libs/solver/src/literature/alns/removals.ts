import { UNPLACED } from '../../problem/problem.js';
import { placesClash } from '../../problem/stay.js';
import type { Random } from '../../random/random.js';
import type { Solution } from '../../schedule/solution.js';

export const REMOVALS = ['shaw', 'cost-and-time', 'cost-and-berth', 'random'] as const;

/**
 * Each use of an operator draws its chance of taking a call between this and 1, so that uses
 * differ.
 */
const LEAST_DETERMINISM = 0.6;

/** The weights of position (for each 10 m), start and end (for each hour) in Shaw's measure. */
export interface Relatedness {
  shawPosition: number;
  shawStart: number;
  shawEnd: number;
}

/**
 * The four destroy operators of section 5.2. Each chooses calls of a solution, and leaves the
 * solution as it is.
 */
export class Removals {
  /** The placed calls. The first `taken` are the destroy list. */
  readonly calls: Int32Array;
  private taken = 0;
  private size = 0;
  /** Lower comes first. */
  private readonly keys: Float64Array;

  constructor(
    private readonly solution: Solution,
    private readonly random: Random,
    private readonly weights: Relatedness,
  ) {
    this.calls = new Int32Array(solution.place.length);
    this.keys = new Float64Array(solution.place.length);
  }

  /** Returns the length of the destroy list: `wanted`, unless fewer calls are placed. */
  choose(removal: (typeof REMOVALS)[number], wanted: number): number {
    const { place } = this.solution;
    this.size = this.taken = 0;
    for (let call = 0; call < place.length; call++)
      if (place[call] !== UNPLACED) this.calls[this.size++] = call;
    if (wanted >= this.size) return this.size;
    if (removal === 'shaw') this.shaw(wanted);
    else if (removal === 'random') this.atRandom(wanted);
    else this.costliest(wanted, removal === 'cost-and-time');
    return wanted;
  }

  private shaw(wanted: number): void {
    const { solution, calls, keys, weights, random } = this;
    const { start, end, problem } = solution;
    const seed = this.take(random.below(this.size));
    const seedM = this.positionM(seed);
    for (let at = 1; at < this.size; at++) {
      const call = calls[at];
      const slots =
        weights.shawStart * Math.abs(start[call] - start[seed]) +
        weights.shawEnd * Math.abs(end[call] - end[seed]);
      keys[call] =
        (weights.shawPosition * Math.abs(this.positionM(call) - seedM)) / 10 +
        slots * problem.clock.slotHours;
    }
    const determinism = drawDeterminism(random);
    while (this.taken < wanted) this.takeByChance(this.lowestKey(), determinism, wanted);
  }

  /** The costliest call with those that are related to it, then the next costliest. */
  private costliest(wanted: number, byTime: boolean): void {
    const { calls, keys, solution } = this;
    for (let at = 0; at < this.size; at++) keys[calls[at]] = -solution.cost[calls[at]];
    while (this.taken < wanted) {
      const seed = this.take(this.lowestKey());
      let related = this.taken;
      for (let at = related; at < this.size; at++) {
        if (byTime ? this.shareTime(seed, calls[at]) : this.shareBerth(seed, calls[at]))
          this.swap(at, related++);
      }
      while (this.taken < Math.min(wanted, related))
        this.take(this.random.between(this.taken, related - 1));
    }
  }

  private atRandom(wanted: number): void {
    const { calls, random } = this;
    const determinism = drawDeterminism(random);
    this.take(random.below(this.size));
    while (this.taken < wanted) {
      const drawn = random.between(this.taken, this.size - 1);
      let related = false;
      for (let at = 0; at < this.taken; at++) related ||= this.shareTime(calls[at], calls[drawn]);
      this.takeByChance(drawn, related ? 1 : determinism, wanted);
    }
  }

  /**
   * A call that is passed over is not looked at again. None is passed over once all that remain are
   * needed.
   */
  private takeByChance(at: number, probability: number, wanted: number): void {
    if (this.size === wanted || this.random.chance(probability)) this.take(at);
    else this.swap(at, --this.size);
  }

  private take(at: number): number {
    this.swap(at, this.taken);
    return this.calls[this.taken++];
  }

  private swap(one: number, other: number): void {
    const call = this.calls[one];
    this.calls[one] = this.calls[other];
    this.calls[other] = call;
  }

  private lowestKey(): number {
    const { calls, keys } = this;
    let lowest = this.taken;
    for (let at = lowest + 1; at < this.size; at++)
      if (keys[calls[at]] < keys[calls[lowest]]) lowest = at;
    return lowest;
  }

  private positionM(call: number): number {
    return this.solution.problem.calls[call].places.positionM[this.solution.place[call]];
  }

  private shareTime(one: number, other: number): boolean {
    const { start, end } = this.solution;
    return start[one] < end[other] && start[other] < end[one];
  }

  private shareBerth(one: number, other: number): boolean {
    const { problem, place } = this.solution;
    return placesClash(problem.calls[one], place[one], problem.calls[other], place[other]);
  }
}

function drawDeterminism(random: Random): number {
  return LEAST_DETERMINISM + (1 - LEAST_DETERMINISM) * random.next();
}
