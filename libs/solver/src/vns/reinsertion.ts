import type { Prices } from '../bound/index.js';
import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
import type { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { ANYWHERE, Inserter } from '../schedule/inserter.js';
import { Solution } from '../schedule/solution.js';
import { drawCraneChoice, stayPolicy } from '../schedule/stay-policy.js';
import { REINSERTION } from './parameters.js';
import { Ruin } from './ruin.js';
import { Target } from './target.js';
import { drawThreshold } from './thresholds.js';
import type { Neighbourhood } from './neighbourhood.js';

/**
 * The kinds of move: lift a call's neighbours; force it elsewhere; force it elsewhere and push
 * those behind it.
 */
const LIFT = 0;
const FORCE = 1;
const PUSH = 2;

const { chances, firstCall, optimism, slack, unplaced } = REINSERTION;

/** Lifts a few related calls off the quay and puts them back, under every rule of the model. */
export class Reinsertion implements Neighbourhood {
  readonly hot = 0.3;
  readonly cold = 0.06;
  readonly longestCycle = 4000;
  readonly inserter: Inserter;
  private readonly board: Board;
  /** The solution before the move in hand. */
  private readonly before: Solution;
  private readonly ruin: Ruin;
  private readonly target: Target;
  private readonly unplacedCost: Float64Array;
  private readonly optimisticValue: Float64Array;
  /** 1 for a call that did not simply take its best stay, and so gets a second look. */
  private readonly perturbed: Uint8Array;
  private prices: Prices | null = null;
  private priceWeight = ZERO;
  /** Drawn anew for each call that a move puts back. */
  private readonly policy = stayPolicy();

  constructor(
    private readonly problem: Problem,
    private calls: CompiledCall[],
    private readonly random: Random,
    private readonly scale: number,
  ) {
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, random, stayPolicy({ thorough: false }));
    this.before = new Solution(problem);
    this.ruin = new Ruin(this.board.solution, calls, random);
    this.target = new Target(this.board, this.inserter, this.ruin, random);
    this.optimisticValue = new Float64Array(problem.calls.length);
    this.perturbed = new Uint8Array(problem.calls.length);
    this.unplacedCost = Float64Array.from(
      problem.calls,
      ({ soloCost }) => soloCost + unplaced.first * scale,
    );
  }

  load(solution: Solution): void {
    this.board.load(solution);
    this.before.copyFrom(solution);
  }

  /** From now on only these calls move. */
  focusOn(calls: CompiledCall[]): void {
    this.calls = calls;
    this.ruin.focusOn(calls);
  }

  steer(prices: Prices, weight: number): void {
    this.prices = weight > 0 ? prices : null;
    this.priceWeight = weight;
  }

  current(): Solution {
    return this.board.solution;
  }

  step(temperature: number): void {
    const { random, board, ruin, before } = this;
    const kind = this.chooseCalls(this.drawCall());
    let allowance = drawThreshold(random, temperature);
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const value = this.valueOf(index);
      const saving = (value - this.problem.calls[index].soloCost) * optimism;
      this.optimisticValue[index] = value - saving;
      allowance += saving;
      board.remove(index);
    }
    const left = this.putBack(kind, allowance, temperature);
    if (left > -Infinity && left + this.lookAgain() > 0) {
      for (let at = 0; at < ruin.count; at++) before.copyStay(board.solution, ruin.calls[at]);
    } else this.undo();
  }

  /** Most calls come back to the stays that they had, and those are left where they are. */
  private undo(): void {
    const { board, ruin, before } = this;
    const { solution } = board;
    for (let at = 0; at < ruin.count; at++)
      if (!solution.hasSameStay(before, ruin.calls[at])) board.remove(ruin.calls[at]);
    for (let at = 0; at < ruin.count; at++)
      if (solution.place[ruin.calls[at]] === UNPLACED) board.put(before, ruin.calls[at]);
  }

  private drawCall(): CompiledCall {
    const { calls, random } = this;
    const { cost, place } = this.before;
    let worst = calls[random.below(calls.length)];
    const draws = random.chance(firstCall.any) ? 1 : firstCall.outOf;
    for (let draw = 1; draw < draws && place[worst.index] !== UNPLACED; draw++) {
      const other = calls[random.below(calls.length)];
      const losesMore = cost[other.index] - other.soloCost > cost[worst.index] - worst.soloCost;
      if (losesMore || place[other.index] === UNPLACED) worst = other;
    }
    return worst;
  }

  /** Fills the ruin, in the order of reinsertion, and returns the kind of move. */
  private chooseCalls(call: CompiledCall): number {
    const { random, ruin, target } = this;
    const { index, places } = call;
    const { place, start, end } = this.before;
    const placed = place[index] !== UNPLACED;
    const draw = random.next();
    const kind =
      draw < REINSERTION.push
        ? PUSH
        : draw < REINSERTION.push + REINSERTION.force || !placed
          ? FORCE
          : LIFT;
    ruin.begin(index);
    // A call that stays out grows dearer, until it is worth making room for.
    if (!placed && this.unplacedCost[index] < call.soloCost + unplaced.most * this.scale)
      this.unplacedCost[index] *= unplaced.growth;
    if (kind === LIFT) {
      ruin.addNearest(
        call,
        place[index],
        start[index],
        end[index],
        random.between(1, REINSERTION.mostNeighbours),
      );
    } else {
      target.draw(call);
      const targetEnd = target.start + places.shortestStay[target.place];
      ruin.addClashing(call, target.place, target.start, targetEnd);
      if (kind === PUSH)
        ruin.addFollowers(random.below(1 + (call.shortestStay >> 1)), REINSERTION.mostPushed);
      else if (placed)
        ruin.addNearest(call, place[index], start[index], end[index], random.below(3));
      if (call.maxCranes > 0)
        ruin.addNearest(call, target.place, target.start + 1, targetEnd - 1, random.below(2));
    }
    ruin.order(kind === LIFT ? 0 : 1, kind === PUSH);
    return kind;
  }

  /** Returns what is left of `allowance`, or -Infinity if the move has failed. */
  private putBack(kind: number, allowance: number, temperature: number): number {
    const { ruin, random, inserter, before, target, scale, policy } = this;
    const noisy = random.chance(chances.noise);
    let left = allowance;
    policy.thorough = random.chance(REINSERTION.thorough);
    policy.guide = this.prices;
    policy.guideWeight = this.priceWeight;
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const call = this.problem.calls[index];
      // A call that is not the last may leave room or cranes for those after it.
      const yields = at < ruin.count - 1;
      const capped = yields && call.maxCranes > 0 && random.chance(chances.fewerCranes);
      policy.craneCap = capped ? random.between(call.minCranes, call.maxCranes - 1) : NEVER;
      policy.fastest = yields && call.maxCranes > 0 && random.chance(chances.fastest);
      policy.extras = random.below(3);
      policy.noise = yields && noisy ? 2 * temperature : scale * REINSERTION.tieBreak;
      if (this.problem.namesCranes) Object.assign(policy, drawCraneChoice(random));
      const forced = at === 0 && kind !== LIFT;
      const keepsPlace =
        kind === PUSH && before.place[index] !== UNPLACED && random.chance(chances.keepsPlace);
      const placed = forced
        ? inserter.insertFirst(
            index,
            target.start,
            target.start + call.shortestStay,
            target.place,
            policy,
          )
        : inserter.insert(
            index,
            this.optimisticValue[index] + left + slack * scale,
            keepsPlace ? before.place[index] : ANYWHERE,
            policy,
          );
      if (!placed && (call.required || forced)) return -Infinity;
      this.perturbed[index] = Number(
        placed && (forced || capped || keepsPlace || policy.fastest || (yields && noisy)),
      );
      left -= this.valueOf(index) - this.optimisticValue[index];
      if (left + slack * scale <= 0) return -Infinity;
    }
    return left;
  }

  /**
   * Lets the perturbed calls take a cheaper stay, now that the others are back. Returns what that
   * saves.
   */
  private lookAgain(): number {
    const { ruin, inserter, board } = this;
    const { solution } = board;
    let saved = 0;

    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const cost = solution.cost[index];
      if (this.perturbed[index] === 0 || cost <= this.problem.calls[index].soloCost) continue;
      const place = solution.place[index];
      const value = this.valueOf(index);
      board.remove(index);
      if (inserter.insert(index, cost - (this.scale * REINSERTION.tieBreak) / 10))
        saved += value - this.valueOf(index);
      else board.putBack(index, place, cost);
    }
    return saved;
  }

  private valueOf(index: number): number {
    const { solution } = this.board;
    const place = solution.place[index];
    if (place === UNPLACED) return this.unplacedCost[index];
    if (this.prices === null) return solution.cost[index];
    const price = this.prices.priceOf(
      this.problem.calls[index],
      place,
      solution.start[index],
      solution.end[index],
      solution.craneSlots(index),
    );
    return solution.cost[index] + this.priceWeight * price;
  }
}
